# Protects https://wiki.example.org. Made by: latchkey app proxy-config wiki traefik
# It is for Traefik's file provider. Save it as wiki.yml in that provider's directory, or run:
#   traefik --providers.file.filename=wiki.yml --entrypoints.port443.address=:443
http:
  routers:
    latchkey:
      rule: Host(`login.example.com`)
      service: latchkey
      tls: {}
    # Name your certResolver in each tls, unless the entry point has one.
    app-wiki:
      rule: Host(`wiki.example.org`)
      middlewares: [latchkey-wiki, no-upgrade-wiki]
      service: app-wiki
      tls: {}
    websocket-wiki:
      rule: Host(`wiki.example.org`) && HeaderRegexp(`Upgrade`, `(?i)^websocket$`)
      middlewares: [latchkey-wiki, websocket-wiki]
      service: app-wiki
      tls: {}

  middlewares:
    latchkey-wiki:
      forwardAuth:
        address: http://127.0.0.1:3000/api/authz/forward/wiki
        trustForwardHeader: false
        authRequestHeaders:
          [Cookie, Authorization, Latchkey-Token, Accept, User-Agent, Sec-Fetch-Mode, Sec-Fetch-Dest,
           Accept-Language, X-Requested-With, Origin, Access-Control-Request-Method]
        # Removes each header of the visitor's that matches, and then adds Latchkey's.
        # Frameworks read Remote_User as Remote-User, and some take the path from X-Original-URL.
        # Latchkey hands Cookie and Authorization back without its own cookies and tokens.
        authResponseHeadersRegex: (?i)^(remote.(user|email|name|groups)|x.(original|rewrite).url|cookie|authorization|latchkey-token)$
    # After an upgrade to h2c, further requests would reach the app unchecked.
    no-upgrade-wiki:
      headers:
        customRequestHeaders: { Upgrade: "" }
    websocket-wiki:
      headers:
        customRequestHeaders: { Upgrade: websocket }

  services:
    latchkey:
      loadBalancer:
        servers: [{ url: "http://127.0.0.1:3000" }]
    app-wiki:
      loadBalancer:
        servers: [{ url: "http://127.0.0.1:8080" }]
