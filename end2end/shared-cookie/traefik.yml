# Latchkey on port 3000, and an app on port 8080 that only the role "member" may reach.
# For Traefik's file provider.
http:
  routers:
    latchkey:
      rule: Host(`login.example.com`)
      service: latchkey
      tls: {}
    app:
      rule: Host(`app.example.com`)
      middlewares: [latchkey, no-token, no-upgrade]
      service: app
      tls: {}
    app-websocket:
      rule: Host(`app.example.com`) && HeaderRegexp(`Upgrade`, `(?i)^websocket$`)
      middlewares: [latchkey, no-token, websocket]
      service: app
      tls: {}

  middlewares:
    latchkey:
      forwardAuth:
        address: http://127.0.0.1:3000/api/authz/forward?role=member
        authRequestHeaders: [Cookie, Authorization, Accept, Sec-Fetch-Mode, X-Requested-With]
        # Removes each header of the visitor's that matches, and then adds Latchkey's.
        # Frameworks read Remote_User, Remote.User and the like as Remote-User.
        authResponseHeadersRegex: (?i)^remote.(user|email|name|groups)$
    # A Latchkey token opens the whole account. Leave this out if the app has tokens of its own.
    no-token:
      headers:
        customRequestHeaders: { Authorization: "" }
    # After an upgrade to h2c, further requests would reach the app unchecked.
    no-upgrade:
      headers:
        customRequestHeaders: { Upgrade: "" }
    websocket:
      headers:
        customRequestHeaders: { Upgrade: websocket }

  services:
    latchkey:
      loadBalancer:
        servers: [{ url: "http://127.0.0.1:3000" }]
    app:
      loadBalancer:
        servers: [{ url: "http://127.0.0.1:8080" }]
