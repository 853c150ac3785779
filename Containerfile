# Built by scripts/image, which lays out the context: root/ has the static binary and the CA roots,
# and state/ the empty data folder.
FROM scratch

COPY root/ /
COPY --chown=65532:65532 state/ /var/lib/

# There is no /tmp: the volume is the one place that can be written to.
ENV PATH=/usr/local/bin \
    TMPDIR=/var/lib/latchkey \
    LATCHKEY_LISTEN=0.0.0.0:3000 \
    LATCHKEY_DATA_DIR=/var/lib/latchkey
USER 65532:65532
WORKDIR /var/lib/latchkey
VOLUME /var/lib/latchkey
EXPOSE 3000

# The OCI format has no field for this: buildah and podman keep it only with --format docker.
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s CMD ["latchkey", "healthcheck"]
ENTRYPOINT ["latchkey"]
CMD ["serve"]

ARG VERSION
LABEL org.opencontainers.image.title="Latchkey" \
      org.opencontainers.image.description="A self-hosted login service in one binary" \
      org.opencontainers.image.licenses="MIT" \
      org.opencontainers.image.version="$VERSION"
