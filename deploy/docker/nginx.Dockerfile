# After the orrery image, from the top of the checkout:
#   docker build -f deploy/docker/nginx.Dockerfile -t orrery-nginx deploy/docker

ARG ORRERY_IMAGE=orrery:latest

FROM ${ORRERY_IMAGE} AS config
# Further options of "orrery nginx", such as: --trust-proxy 10.0.0.0/8
ARG NGINX_OPTIONS=""
RUN orrery nginx --port 8080 --run-dir /tmp --gateway gateway:8080 --admin admin:8080 --work-orders work-orders:8080 --hmi hmi:8080 $NGINX_OPTIONS > /tmp/nginx.conf

FROM nginx:1.28-alpine
COPY --from=config /tmp/nginx.conf /etc/nginx/nginx.conf
RUN ln -s /dev/stdout /tmp/access.log && ln -s /dev/stderr /tmp/error.log
USER 101
EXPOSE 8080
ENTRYPOINT ["nginx", "-e", "stderr", "-g", "daemon off;"]
