# Latchkey, Caddy, and a sample app behind both. Put your own two host names here and in the Caddyfile.
# docs/containers.md has the steps.
name: latchkey

x-confined: &confined
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  latchkey:
    <<: *confined
    image: localhost/latchkey:0.1.0
    environment:
      LATCHKEY_PUBLIC_URL: https://login.example.com
      # The network `login`, below.
      LATCHKEY_TRUSTED_PROXIES: 172.30.83.0/24
      LATCHKEY_APPS__WHOAMI__URL: https://whoami.example.org
      LATCHKEY_APPS__WHOAMI__ROLES: admin,member
      # LATCHKEY_MAIL__FROM: Example <login@example.com>
      # LATCHKEY_MAIL__SMTP_URL: smtp://USER:PASSWORD@mail.example.com:587
    volumes:
      - data:/var/lib/latchkey
    networks: [login]
    # Requests under way get 20 seconds.
    stop_grace_period: 30s

  caddy:
    <<: *confined
    image: docker.io/library/caddy:2.11
    cap_add: [NET_BIND_SERVICE]
    ports: ["80:80", "443:443", "443:443/udp"]
    volumes:
      # Made by: latchkey app proxy-config whoami caddy --latchkey latchkey:3000 --upstream whoami:8080
      - ./Caddyfile:/etc/caddy/Caddyfile:ro,z
      - caddy-data:/data
      - caddy-config:/config
    networks: [login, apps]
    depends_on: [latchkey, whoami]

  # Prints each request's headers. It has no published port, so that nobody can go round Caddy.
  whoami:
    <<: *confined
    image: docker.io/traefik/whoami:v1.11.0
    command: ["--port", "8080"]
    user: "65534:65534"
    networks: [apps]

networks:
  # For Caddy and Latchkey alone: whatever is on it is believed about a visitor's address.
  login:
    ipam:
      config:
        - subnet: 172.30.83.0/24
  apps:
    internal: true

volumes:
  data:
  caddy-data:
  caddy-config:
