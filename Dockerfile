# Not built in CI. See docs/operations.md.
FROM node:22-bookworm AS build
WORKDIR /source
COPY . .
# Installing also builds.
RUN npm ci && npm pack && npm install --global --prefix /opt/gendeck ./gendeck-*.tgz

FROM node:22-bookworm-slim
COPY --from=build /opt/gendeck /opt/gendeck
ENV PATH=/opt/gendeck/bin:$PATH GENDECK_HOST=0.0.0.0 GENDECK_DATA_DIR=/data
RUN install -d -o node -g node -m 700 /data /backups
USER node
VOLUME /data
EXPOSE 3000
HEALTHCHECK --start-period=60s CMD ["node", "-e", "fetch('http://127.0.0.1:3000/healthz').then(({ ok }) => process.exit(ok ? 0 : 1))"]
ENTRYPOINT ["gendeck"]
CMD ["serve"]
