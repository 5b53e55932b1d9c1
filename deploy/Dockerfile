# One image for every part: Flink with the job jar, and the nearway command. Build it from the checkout's root:
#   docker build -f deploy/Dockerfile -t nearway .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN --mount=type=cache,target=/root/.m2 \
    mvn --batch-mode --no-transfer-progress -DskipTests package \
    && mkdir /nearway \
    && tar -xzf dist/target/nearway-*.tar.gz --strip-components=1 -C /nearway \
    && mv /nearway/flink /usrlib

FROM flink:2.2.1-java17
COPY --from=build /nearway /opt/nearway
COPY --from=build /usrlib /opt/flink/usrlib
USER root
# A volume that is mounted on /data takes this owner.
RUN ln -s /opt/nearway/bin/nearway /usr/local/bin/nearway && install -d -o flink -g flink /data
USER flink
