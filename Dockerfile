# The image holds the packed app and the locked versions of its runtime packages, and none of the tools that built it.
FROM node:20-bookworm-slim AS build
WORKDIR /source
COPY package.json package-lock.json .npmrc ./
RUN npm ci --ignore-scripts
COPY . .
RUN npm run build \
  && npm pack --ignore-scripts --pack-destination /tmp \
  && mkdir /app \
  && tar -xzf /tmp/schemawright-*.tgz -C /app --strip-components=1 \
  && cp package-lock.json .npmrc /app \
  && cd /app \
  && npm ci --omit=dev --omit=peer --ignore-scripts

FROM node:20-bookworm-slim
COPY --from=build /app /app
RUN ln -s /app/bin/schemawright.js /usr/local/bin/schemawright && install -d -o node -g node -m 700 /data
ENV HOST=0.0.0.0 PORT=3000 SCHEMAWRIGHT_DATA_DIR=/data
USER node
WORKDIR /data
VOLUME /data
EXPOSE 3000
HEALTHCHECK CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/api/health`).then(({ ok }) => process.exit(ok ? 0 : 1))"]
ENTRYPOINT ["schemawright"]
