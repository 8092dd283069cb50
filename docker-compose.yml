# Put POSTGRES_PASSWORD and WORKER_PASSWORD in .env, then: docker compose up --build --scale worker=3
services:
  postgres:
    image: postgres:17
    environment:
      POSTGRES_DB: surveys
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?choose a password for the administrator}
      WORKER_PASSWORD: ${WORKER_PASSWORD:?choose a password for the workers}
    command: ["postgres", "-c", "shared_buffers=1GB", "-c", "max_wal_size=8GB"]
    shm_size: 1gb
    ports: ["127.0.0.1:5432:5432"]
    volumes:
      - data:/var/lib/postgresql/data
      - ./config/deploy/worker-login.sql:/docker-entrypoint-initdb.d/worker-login.sql:ro
    healthcheck:
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=postgres"]
      interval: 5s
      retries: 20
    restart: unless-stopped

  migrate:
    build: .
    command: ["db", "migrate"]
    environment:
      REPWEIGHTS_DB: postgresql://postgres@postgres/surveys
      PGPASSWORD: ${POSTGRES_PASSWORD}
    depends_on:
      postgres: { condition: service_healthy }

  worker:
    build: .
    environment:
      REPWEIGHTS_DB: postgresql://worker@postgres/surveys
      PGPASSWORD: ${WORKER_PASSWORD}
    depends_on:
      migrate: { condition: service_completed_successfully }
    stop_grace_period: 70s
    restart: unless-stopped

volumes:
  data:
