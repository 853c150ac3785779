{%- macro to_app() %}
{%- if let Some(login) = setup.login %}{% if login.public.host == setup.app.public.host %}
      entryPoints: [port{{ setup.app.public.port }}]
{%- endif %}{% endif %}
      service: app-{{ setup.id }}
{%- if setup.app.is_https %}
      tls: {}
{%- endif %}
{%- endmacro -%}

# Protects {{ setup.app.origin }}. Made by: latchkey app proxy-config {{ setup.id }} traefik
# It is for Traefik's file provider. Save it as {{ setup.id }}.yml in that provider's directory, or run:
#   traefik --providers.file.filename={{ setup.id }}.yml
{%- for sites in setup.listeners() %} --entrypoints.port{{ sites[0].public.port }}.address={% if sites[0].is_local %}{{ sites[0].loopback() }}{% endif %}:{{ sites[0].public.port }}{% endfor %}
http:
  routers:
{%- if let Some(login) = setup.login %}
    latchkey:
      rule: Host(`{{ login.public.bare_host() }}`)
{%- if login.public.host == setup.app.public.host %}
      entryPoints: [port{{ login.public.port }}]
{%- endif %}
      service: latchkey
{%- if login.is_https %}
      tls: {}
{%- endif %}
{%- endif %}
{%- if setup.app.is_https && !setup.has_certificate %}
    # Name your certResolver in each tls, unless the entry point has one.
{%- endif %}
    app-{{ setup.id }}:
      rule: Host(`{{ setup.app.public.bare_host() }}`)
      middlewares: [latchkey-{{ setup.id }}, no-upgrade-{{ setup.id }}]
{{- to_app() }}
    websocket-{{ setup.id }}:
      rule: Host(`{{ setup.app.public.bare_host() }}`) && HeaderRegexp(`Upgrade`, `(?i)^websocket$`)
      middlewares: [latchkey-{{ setup.id }}, websocket-{{ setup.id }}]
{{- to_app() }}

  middlewares:
    latchkey-{{ setup.id }}:
      forwardAuth:
        address: http://{{ setup.latchkey }}/api/authz/forward/{{ setup.id }}
        trustForwardHeader: false
        authRequestHeaders:
          [Cookie, Authorization, Latchkey-Token, Accept, User-Agent, Sec-Fetch-Mode, Sec-Fetch-Dest,
           Accept-Language, X-Requested-With, Origin, Access-Control-Request-Method]
        # Removes each header of the visitor's that matches, and then adds Latchkey's.
        # Frameworks read Remote_User as Remote-User, and some take the path from X-Original-URL.
        # Latchkey hands Cookie and Authorization back without its own cookies and tokens.
        authResponseHeadersRegex: (?i)^(remote.(user|email|name|groups)|x.(original|rewrite).url|cookie|authorization|latchkey-token)$
    # After an upgrade to h2c, further requests would reach the app unchecked.
    no-upgrade-{{ setup.id }}:
      headers:
        customRequestHeaders: { Upgrade: "" }
    websocket-{{ setup.id }}:
      headers:
        customRequestHeaders: { Upgrade: websocket }

  services:
{%- if setup.login.is_some() %}
    latchkey:
      loadBalancer:
        servers: [{ url: "http://{{ setup.latchkey }}" }]
{%- endif %}
    app-{{ setup.id }}:
      loadBalancer:
        servers: [{ url: "http://{{ setup.app.upstream }}" }]
{%- if setup.has_certificate %}

tls:
  certificates:
    - certFile: {{ setup.app.cert }}
      keyFile: {{ setup.app.key }}
{%- endif %}
