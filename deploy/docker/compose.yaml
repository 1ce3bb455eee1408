# One portal on one machine. In this folder:
#   cp .env.example .env    # and fill it in
#   docker compose up --build
name: orrery

x-service: &service
  image: orrery:latest
  pull_policy: never
  restart: unless-stopped
  read_only: true
  tmpfs: [/tmp]
  stop_grace_period: 30s

x-settings: &settings
  MONGODB_URI: mongodb://orrery:${MONGODB_PASSWORD:?}@mongo:27017/orrery?authSource=admin
  ORRERY_PUBLIC_URL: ${ORRERY_PUBLIC_URL:?}
  ORRERY_ADMIN_URL: http://admin:8080
  # Only nginx publishes an HTTP port, so whoever reaches a service from a private address is part of the portal.
  ORRERY_TRUST_PROXY: uniquelocal

x-ready: &ready
  condition: service_healthy

# nginx looks names up once, so it starts again when a container is replaced.
x-behind-nginx: &behind-nginx
  condition: service_healthy
  restart: true

services:
  mongo:
    image: mongo:8.0
    restart: unless-stopped
    environment:
      MONGO_INITDB_ROOT_USERNAME: orrery
      MONGO_INITDB_ROOT_PASSWORD: ${MONGODB_PASSWORD:?}
    volumes: [mongo:/data/db]
    healthcheck:
      test: [CMD, mongosh, --quiet, --host, mongo, --eval, 'db.runCommand({ping: 1})']
      interval: 5s
      start_period: 60s

  admin:
    <<: *service
    pull_policy: build
    build: { context: ../.., dockerfile: deploy/docker/Dockerfile }
    command: [serve, admin]
    environment:
      <<: *settings
      ORRERY_ADMIN_PASSWORD: ${ORRERY_ADMIN_PASSWORD:-}
      ORRERY_GATEWAY_TOKEN: ${ORRERY_GATEWAY_TOKEN:?}
      ORRERY_WORK_ORDERS_TOKEN: ${ORRERY_WORK_ORDERS_TOKEN:?}
      ORRERY_HMI_TOKEN: ${ORRERY_HMI_TOKEN:?}
      ORRERY_WORK_ORDERS_URL: http://work-orders:8080
      ORRERY_HMI_URL: http://hmi:8080
    depends_on: { mongo: *ready }

  work-orders:
    <<: *service
    command: [serve, work-orders]
    environment:
      <<: *settings
      ORRERY_SERVICE_TOKEN: ${ORRERY_WORK_ORDERS_TOKEN:?}
    depends_on: { admin: *ready }

  hmi:
    <<: *service
    command: [serve, hmi]
    environment:
      <<: *settings
      ORRERY_SERVICE_TOKEN: ${ORRERY_HMI_TOKEN:?}
      ORRERY_WORK_ORDERS_URL: http://work-orders:8080
      ORRERY_MQTT_HOST: 0.0.0.0
      ORRERY_MQTT_PORT: '1883'
    ports: ['1883:1883']
    depends_on: { admin: *ready }

  gateway:
    <<: *service
    command: [serve, gateway]
    environment:
      ORRERY_PUBLIC_URL: ${ORRERY_PUBLIC_URL:?}
      ORRERY_TRUST_PROXY: uniquelocal
      ORRERY_SERVICE_TOKEN: ${ORRERY_GATEWAY_TOKEN:?}
      ORRERY_ADMIN_URL: http://admin:8080
      ORRERY_WORK_ORDERS_URL: http://work-orders:8080
      ORRERY_HMI_URL: http://hmi:8080
    depends_on: { admin: *ready, work-orders: *ready, hmi: *ready }

  nginx:
    build:
      context: .
      dockerfile: nginx.Dockerfile
      args: { ORRERY_IMAGE: orrery-image }
      additional_contexts: { orrery-image: 'service:admin' }
    image: orrery-nginx:latest
    restart: unless-stopped
    ports: ['8080:8080']
    depends_on: { gateway: *behind-nginx, admin: *behind-nginx, work-orders: *behind-nginx, hmi: *behind-nginx }

volumes:
  mongo:
