# Schemawright with PostgreSQL and Redis. See docs/install.md.
services:
  app:
    build: .
    restart: unless-stopped
    environment:
      DATABASE_URL: postgresql://schemawright:${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD, in letters and digits}@postgres/schemawright
      REDIS_URL: redis://redis
    ports:
      # For a reverse proxy on this machine.
      - 127.0.0.1:3000:3000
    volumes:
      - backups:/data
    depends_on:
      postgres:
        condition: service_healthy
      redis:
        condition: service_healthy

  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: schemawright
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, which the image opens only once it has made the database.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=schemawright]
      interval: 5s
      retries: 20

  redis:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --save, ""]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s

volumes:
  backups:
  postgres:
