# See docs/server.md. Secrets come from the environment, or from a file .env beside this one.
name: boilerweb

x-application: &application
  build: .
  init: true
  restart: unless-stopped
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  environment:
    BOILERWEB_HOSTS: ${BOILERWEB_HOSTS:?public names of the server}
    BOILERWEB_SECRET_KEY: ${BOILERWEB_SECRET_KEY:?at least 50 random characters}
    DATABASE_URL: postgres://boilerweb:${POSTGRES_PASSWORD:?letters and digits}@postgres:5432/boilerweb
    REDIS_URL: redis://:${REDIS_PASSWORD:?letters and digits}@redis:6379/0
    # The port is published on loopback alone, and the host's proxy reaches it through Docker's private network.
    BOILERWEB_PROXIES: ${BOILERWEB_PROXIES:-127.0.0.1,10.0.0.0/8,172.16.0.0/12,192.168.0.0/16}
    BOILERWEB_PROXY_COUNT: ${BOILERWEB_PROXY_COUNT:-1}
    BOILERWEB_HTTPS: ${BOILERWEB_HTTPS:-true}
    BOILERWEB_TIME_ZONE: ${BOILERWEB_TIME_ZONE:-UTC}
    BOILERWEB_WEB_PROCESSES: ${BOILERWEB_WEB_PROCESSES:-}
    BOILERWEB_JOB_KB: ${BOILERWEB_JOB_KB:-1024}
    BOILERWEB_JOB_SECONDS: ${BOILERWEB_JOB_SECONDS:-900}
    BOILERWEB_OPEN_JOBS: ${BOILERWEB_OPEN_JOBS:-50}
    BOILERWEB_JOBS_PER_MINUTE: ${BOILERWEB_JOBS_PER_MINUTE:-120}
    BOILERWEB_JOB_KEPT_DAYS: ${BOILERWEB_JOB_KEPT_DAYS:-30}
    EMAIL_URL: ${EMAIL_URL:-}
    EMAIL_FROM: ${EMAIL_FROM:-boilerweb@localhost}

services:
  web:
    <<: *application
    command: [boilerweb, serve, --host, 0.0.0.0, --port, "8000", --no-browser]
    ports: ["127.0.0.1:${BOILERWEB_PORT:-8000}:8000"]
    volumes: ["data:/data"]
    # Not on Redis: readings can be entered without it.
    depends_on:
      postgres: {condition: service_healthy}
    healthcheck:
      test: [CMD, python, -c, "from urllib.request import *; build_opener(ProxyHandler({})).open('http://127.0.0.1:8000/healthz', timeout=8)"]
      interval: 15s
      timeout: 10s
      start_period: 2m

  worker:
    <<: *application
    command: [boilerweb, worker]
    deploy:
      replicas: ${BOILERWEB_WORKERS:-2}
    stop_grace_period: 1m
    depends_on:
      postgres: {condition: service_healthy}
      redis: {condition: service_healthy}
    healthcheck:
      test: [CMD, boilerweb, worker, --check]
      interval: 1m
      timeout: 30s
      start_period: 2m

  postgres:
    image: postgres:17
    restart: unless-stopped
    user: postgres
    shm_size: 256mb
    environment:
      POSTGRES_DB: boilerweb
      POSTGRES_USER: boilerweb
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?letters and digits}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -p, "5432", -U, boilerweb]
      interval: 5s
      start_period: 1m

  # It keeps nothing: jobs are rows in PostgreSQL, and a lost message is sent again.
  redis:
    image: redis:7
    restart: unless-stopped
    user: redis
    command: [redis-server, --port, "6379", --save, "", --requirepass, "${REDIS_PASSWORD:?letters and digits}"]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?letters and digits}
    healthcheck:
      test: [CMD, redis-cli, -e, -p, "6379", ping]
      interval: 5s

volumes:
  data:
  postgres:
