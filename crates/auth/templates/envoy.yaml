{%- macro cluster(address) %}
      type: STRICT_DNS
      dns_lookup_family: V4_PREFERRED
      load_assignment:
        cluster_name: "{{ address }}"
        endpoints:
          - lb_endpoints:
              - endpoint: { address: { socket_address: { address: "{{ address.bare_host() }}", port_value: {{ address.port }} } } }
{%- endmacro -%}

# Protects {{ setup.app.origin }}. Made by: latchkey app proxy-config {{ setup.id }} envoy
# Save it as envoy.yaml, and run: envoy -c envoy.yaml
static_resources:
  listeners:
{%- for sites in setup.listeners() %}
{%- let first = sites[0] %}
    - address:
{%- if first.is_local %}
        socket_address: { address: "{{ first.loopback().trim_matches(['[', ']']) }}", port_value: {{ first.public.port }} }
{%- else %}
        socket_address: { address: "::", ipv4_compat: true, port_value: {{ first.public.port }} }
{%- endif %}
      filter_chains:
        - filters:
            - name: envoy.filters.network.http_connection_manager
              typed_config:
                "@type": type.googleapis.com/envoy.extensions.filters.network.http_connection_manager.v3.HttpConnectionManager
                stat_prefix: port{{ first.public.port }}
                use_remote_address: true
                upgrade_configs: [{ upgrade_type: websocket }]
                route_config:
                  virtual_hosts:
{%- for site in sites.iter() %}
                    - name: {% if site.is_app %}app-{{ setup.id }}{% else %}latchkey{% endif %}
                      domains: ["{{ site.authority }}"{% if site.authority == site.public.host %}, "{{ site.public }}"{% endif %}]
{%- if site.is_app %}
                      routes: [{ match: { prefix: / }, route: { cluster: app-{{ setup.id }}, timeout: 0s } }]
                      # Switches the check on for this host.
                      typed_per_filter_config:
                        latchkey-{{ setup.id }}:
                          "@type": type.googleapis.com/envoy.extensions.filters.http.ext_authz.v3.ExtAuthzPerRoute
                          check_settings: {}
{%- else %}
                      routes: [{ match: { prefix: / }, route: { cluster: latchkey, timeout: 60s } }]
{%- endif %}
{%- endfor %}
                http_filters:
{%- for site in sites.iter() %}{% if site.is_app %}
                  - name: latchkey-{{ setup.id }}
                    disabled: true
                    typed_config:
                      "@type": type.googleapis.com/envoy.extensions.filters.http.ext_authz.v3.ExtAuthz
                      status_on_error: { code: ServiceUnavailable }
                      # Of the last two kinds, Latchkey names those to remove, such as Remote_User.
                      allowed_headers:
                        patterns:
                          [{ exact: cookie }, { exact: latchkey-token }, { exact: accept }, { exact: user-agent },
                           { exact: origin }, { exact: access-control-request-method }, { prefix: sec-fetch- },
                           { exact: accept-language }, { prefix: remote }, { prefix: x }]
                      http_service:
                        server_uri: { uri: "http://{{ setup.latchkey }}", cluster: latchkey, timeout: 10s }
                        path_prefix: /api/authz/envoy/{{ setup.id }}
                        authorization_response:
                          # Latchkey hands the last two back without its own cookies and tokens.
                          allowed_upstream_headers:
                            patterns: [{ prefix: remote- }, { exact: cookie }, { exact: authorization }]
{%- endif %}{% endfor %}
                  - name: envoy.filters.http.router
                    typed_config:
                      "@type": type.googleapis.com/envoy.extensions.filters.http.router.v3.Router
{%- if first.is_https %}
          transport_socket:
            name: envoy.transport_sockets.tls
            typed_config:
              "@type": type.googleapis.com/envoy.extensions.transport_sockets.tls.v3.DownstreamTlsContext
              common_tls_context:
                alpn_protocols: [h2, http/1.1]
                tls_certificates:
{%- for site in sites.iter() %}{% if loop.first || site.cert != first.cert %}
                  - certificate_chain: { filename: {{ site.cert }} }
                    private_key: { filename: {{ site.key }} }
{%- endif %}{% endfor %}
{%- endif %}
{%- endfor %}

  clusters:
    - name: latchkey
{{- cluster(setup.latchkey) }}
      # Shorter than Latchkey's http.read_timeout, after which it closes an idle connection.
      typed_extension_protocol_options:
        envoy.extensions.upstreams.http.v3.HttpProtocolOptions:
          "@type": type.googleapis.com/envoy.extensions.upstreams.http.v3.HttpProtocolOptions
          common_http_protocol_options: { idle_timeout: 5s }
          explicit_http_config: { http_protocol_options: {} }
    - name: app-{{ setup.id }}
{{- cluster(setup.app.upstream) }}
