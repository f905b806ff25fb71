# Not built in CI. See docs/operations.md.
services:
  gendeck:
    build: .
    restart: unless-stopped
    # Collects the database's processes when they end.
    init: true
    stop_grace_period: 2m
    shm_size: 256m
    ports:
      # Docker's own firewall rules would open a plain 3000:3000 to every network.
      - 127.0.0.1:3000:3000
    environment:
      GENDECK_PUBLIC_URL: ${GENDECK_PUBLIC_URL:-}
      GENDECK_TRUSTED_PROXIES: ${GENDECK_TRUSTED_PROXIES:-}
      GENDECK_METRICS_TOKEN: ${GENDECK_METRICS_TOKEN:-}
    volumes:
      - data:/data
      - backups:/backups

volumes:
  data:
  backups:
