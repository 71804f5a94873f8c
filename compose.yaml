# Scale-out on one host; see docs/operator.md. The S3 bucket is your own.
# Build once with `docker compose build`. Passwords, the bucket and any other setting go into `.env`.
x-intake: &intake
  image: claim-intake
  pull_policy: never
  init: true
  restart: unless-stopped
  env_file: .env
  environment:
    # The password stays out of the URL, where `@`, `/` or `%` would need escaping.
    CLAIM_INTAKE_DATABASE_URL: postgresql://intake@postgres/claims
    PGPASSWORD: ${POSTGRES_PASSWORD:?}
    CLAIM_INTAKE_TIME_ZONE: ${CLAIM_INTAKE_TIME_ZONE:-Europe/Moscow}
    TZ: ${CLAIM_INTAKE_TIME_ZONE:-Europe/Moscow}
    CLAIM_INTAKE_ORIGINALS_URL: ${CLAIM_INTAKE_ORIGINALS_URL:?}
    CLAIM_INTAKE_WORK_POOL: claims
    PREFECT_API_URL: http://prefect:4200/api
    PREFECT_API_AUTH_STRING: intake:${PREFECT_PASSWORD:?}
    AWS_ENDPOINT_URL: ${AWS_ENDPOINT_URL:?}
    AWS_ACCESS_KEY_ID: ${AWS_ACCESS_KEY_ID:?}
    AWS_SECRET_ACCESS_KEY: ${AWS_SECRET_ACCESS_KEY:?}
  depends_on:
    prefect:
      condition: service_healthy

services:
  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: intake
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
      POSTGRES_DB: claims
    volumes:
      - ./deploy/prefect-database.sql:/docker-entrypoint-initdb.d/prefect.sql:ro
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username intake --dbname prefect
      interval: 5s
      retries: 12

  prefect:
    <<: *intake
    # The one service that builds the image; every other waits for it.
    build: .
    entrypoint: prefect
    command: server start --host 0.0.0.0 --no-ui
    environment:
      PREFECT_SERVER_DATABASE_CONNECTION_URL: postgresql+asyncpg://intake@postgres/prefect
      PGPASSWORD: ${POSTGRES_PASSWORD:?}
      PREFECT_SERVER_API_AUTH_STRING: intake:${PREFECT_PASSWORD:?}
    depends_on:
      postgres:
        condition: service_healthy
    healthcheck:
      test: python -c "import urllib.request as web; web.urlopen('http://127.0.0.1:4200/api/health')"
      interval: 5s
      retries: 24

  desk:
    <<: *intake
    ports:
      - 127.0.0.1:8000:8000

  worker:
    <<: *intake
    command: worker
    # A worker that is told to stop finishes the claims in hand.
    stop_grace_period: 10m
    deploy:
      replicas: 2

  nightly:
    <<: *intake
    command: schedule /inbox
    volumes:
      - ${INBOX:?}:/inbox:ro
      - nightly:/data

volumes:
  postgres:
  nightly:
