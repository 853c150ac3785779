# Protects https://wiki.example.org. Made by: latchkey app proxy-config wiki envoy
# Save it as envoy.yaml, and run: envoy -c envoy.yaml
static_resources:
  listeners:
    - address:
        socket_address: { address: "::", ipv4_compat: true, port_value: 443 }
      filter_chains:
        - filters:
            - name: envoy.filters.network.http_connection_manager
              typed_config:
                "@type": type.googleapis.com/envoy.extensions.filters.network.http_connection_manager.v3.HttpConnectionManager
                stat_prefix: port443
                use_remote_address: true
                upgrade_configs: [{ upgrade_type: websocket }]
                route_config:
                  virtual_hosts:
                    - name: latchkey
                      domains: ["login.example.com", "login.example.com:443"]
                      routes: [{ match: { prefix: / }, route: { cluster: latchkey, timeout: 60s } }]
                    - name: app-wiki
                      domains: ["wiki.example.org", "wiki.example.org:443"]
                      routes: [{ match: { prefix: / }, route: { cluster: app-wiki, timeout: 0s } }]
                      # Switches the check on for this host.
                      typed_per_filter_config:
                        latchkey-wiki:
                          "@type": type.googleapis.com/envoy.extensions.filters.http.ext_authz.v3.ExtAuthzPerRoute
                          check_settings: {}
                http_filters:
                  - name: latchkey-wiki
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
                        server_uri: { uri: "http://127.0.0.1:3000", cluster: latchkey, timeout: 10s }
                        path_prefix: /api/authz/envoy/wiki
                        authorization_response:
                          # Latchkey hands the last two back without its own cookies and tokens.
                          allowed_upstream_headers:
                            patterns: [{ prefix: remote- }, { exact: cookie }, { exact: authorization }]
                  - name: envoy.filters.http.router
                    typed_config:
                      "@type": type.googleapis.com/envoy.extensions.filters.http.router.v3.Router
          transport_socket:
            name: envoy.transport_sockets.tls
            typed_config:
              "@type": type.googleapis.com/envoy.extensions.transport_sockets.tls.v3.DownstreamTlsContext
              common_tls_context:
                alpn_protocols: [h2, http/1.1]
                tls_certificates:
                  - certificate_chain: { filename: /etc/letsencrypt/live/login.example.com/fullchain.pem }
                    private_key: { filename: /etc/letsencrypt/live/login.example.com/privkey.pem }
                  - certificate_chain: { filename: /etc/letsencrypt/live/wiki.example.org/fullchain.pem }
                    private_key: { filename: /etc/letsencrypt/live/wiki.example.org/privkey.pem }

  clusters:
    - name: latchkey
      type: STRICT_DNS
      dns_lookup_family: V4_PREFERRED
      load_assignment:
        cluster_name: "127.0.0.1:3000"
        endpoints:
          - lb_endpoints:
              - endpoint: { address: { socket_address: { address: "127.0.0.1", port_value: 3000 } } }
      # Shorter than Latchkey's http.read_timeout, after which it closes an idle connection.
      typed_extension_protocol_options:
        envoy.extensions.upstreams.http.v3.HttpProtocolOptions:
          "@type": type.googleapis.com/envoy.extensions.upstreams.http.v3.HttpProtocolOptions
          common_http_protocol_options: { idle_timeout: 5s }
          explicit_http_config: { http_protocol_options: {} }
    - name: app-wiki
      type: STRICT_DNS
      dns_lookup_family: V4_PREFERRED
      load_assignment:
        cluster_name: "127.0.0.1:8080"
        endpoints:
          - lb_endpoints:
              - endpoint: { address: { socket_address: { address: "127.0.0.1", port_value: 8080 } } }
