FROM node:20-bookworm-slim AS build
WORKDIR /source
COPY package.json package-lock.json .npmrc ./
RUN npm ci --ignore-scripts
COPY . .
RUN npm run build && mkdir /packed && npm pack --ignore-scripts --pack-destination /packed

FROM node:20-bookworm-slim
RUN --mount=from=build,source=/packed,target=/packed \
  npm install --global --ignore-scripts /packed/schemawright-*.tgz \
  && npm cache clean --force \
  && install -d -o node -g node -m 700 /data
ENV HOST=0.0.0.0 PORT=3000 SCHEMAWRIGHT_DATA_DIR=/data
USER node
WORKDIR /data
VOLUME /data
EXPOSE 3000
HEALTHCHECK CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/api/health`).then(({ ok }) => process.exit(ok ? 0 : 1))"]
ENTRYPOINT ["schemawright"]
