package dev.nearway.server.api;

import dev.nearway.server.follow.FollowedJob;
import dev.nearway.server.follow.FollowedWorld;
import dev.nearway.server.http.JsonBodies;
import dev.nearway.server.osrm.OsrmRoutes;
import dev.nearway.server.trackers.TrackerRoutes;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.MethodNotAllowedResponse;
import io.javalin.http.ServiceUnavailableResponse;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** All routes of the API. They are there before the job is, and then say so. */
public final class HttpApi {
    private final RequestMetrics metrics = new RequestMetrics();
    private final QueryRoutes queries = new QueryRoutes(this::job);
    private volatile @Nullable FollowedJob job;
    private volatile boolean isMapWanted;

    public void addTo(RoutesConfig routes) {
        routes.after(metrics::count);
        new SearchRoutes(this::job).addTo(routes);
        new RecordRoutes(this::job).addTo(routes);
        queries.addTo(routes);
        new TrackerRoutes(this::job).addTo(routes);
        new OsrmRoutes(this::job).addTo(routes);
        for (HandlerType method : List.of(HandlerType.GET, HandlerType.HEAD)) {
            routes.addHttpHandler(method, "/health", context -> JsonBodies.write(context, Map.of("status", "alive")));
            routes.addHttpHandler(method, "/ready", this::ready);
        }
        OpenApi.methodsByPath().forEach((path, methods) -> {
            if (path.startsWith("/v1/")) {
                routes.before(path, context -> checkMethod(context, methods));
            }
        });
        routes.get("/metrics", this::metrics);
        routes.get("/openapi.json", context -> JsonBodies.write(context, OpenApi.document()));
        for (String ofMap : List.of("/", "/index.html", "/status", "/roads", "/events")) {
            routes.before(ofMap, context -> isMapWanted = true);
        }
    }

    private static void checkMethod(Context context, List<String> methods) {
        if (!methods.contains(context.method().name())) {
            context.header("Allow", String.join(", ", methods));
            throw new MethodNotAllowedResponse("this route takes " + String.join(" or ", methods) + ", not "
                    + context.method().name());
        }
    }

    public void serve(@Nullable FollowedJob followed) {
        job = followed;
    }

    /** Whether there is a tick to answer questions from. */
    public boolean canAnswer() {
        FollowedJob followed = job;
        return followed != null && followed.world().tick().isPresent();
    }

    /** Whether a browser has asked for the live map. */
    boolean isMapWanted() {
        return isMapWanted;
    }

    private FollowedJob job() {
        FollowedJob followed = job;
        if (followed == null) {
            throw new ServiceUnavailableResponse("the server is waiting for its network and for Kafka");
        }
        return followed;
    }

    private void ready(Context context) {
        FollowedWorld world = job().world();
        world.whyNotReady().ifPresent(cause -> {
            throw new ServiceUnavailableResponse(cause);
        });
        JsonBodies.write(
                context,
                new Readiness("ready", world.tick().orElse(null), world.job().orElseThrow()));
    }

    private void metrics(Context context) {
        StringBuilder out = new StringBuilder();
        Optional<FollowedWorld> world = Optional.ofNullable(job).map(FollowedJob::world);
        boolean isReady =
                world.filter(followed -> followed.whyNotReady().isEmpty()).isPresent();
        RequestMetrics.writeGauge(out, "ready", "Whether it has caught up with the job.", isReady ? 1 : 0);
        world.flatMap(FollowedWorld::tick)
                .ifPresent(tick -> RequestMetrics.writeGauge(
                        out, "tick_seconds", "The tick that it answers for, since the epoch.", tick / 1000.0));
        RequestMetrics.writeGauge(out, "streams", "Open streams of events.", queries.openStreams());
        metrics.writeTo(out);
        context.contentType("text/plain; version=0.0.4; charset=utf-8").result(out.toString());
    }

    record Readiness(String status, @Nullable Long time, String job) {}
}
