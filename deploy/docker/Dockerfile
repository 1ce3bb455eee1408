# From the top of the checkout:
#   docker build -f deploy/docker/Dockerfile -t orrery .
# The one image runs any of the four services: docker run orrery serve admin

FROM node:22-bookworm-slim AS build
WORKDIR /source
COPY . .
RUN npm ci --no-audit --no-fund && npm pack

FROM node:22-bookworm-slim
COPY --from=build /source/orrery-*.tgz /tmp/
RUN npm install --global --no-audit --no-fund /tmp/orrery-*.tgz && npm cache clean --force
ENV NODE_ENV=production HOST=0.0.0.0 PORT=8080
# The image's "node" user, by number so that Kubernetes can tell that it is not root.
USER 1000
EXPOSE 8080
HEALTHCHECK --interval=5s --timeout=5s --start-period=60s CMD ["node", "-e", "fetch('http://127.0.0.1:' + process.env.PORT + '/healthz').then((answer) => process.exit(answer.ok ? 0 : 1))"]
ENTRYPOINT ["orrery"]
CMD ["--help"]
