package dev.nearway.server.http;

import dev.nearway.engine.BadInputException;
import dev.nearway.engine.PlainText;
import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.compression.Gzip;
import io.javalin.config.JettyConfig;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.javalin.util.JavalinException;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Javalin, with every route behind the {@link AccessRules}. An error is answered with a sentence in JSON. */
public final class WebServer implements AutoCloseable {
    /** An open stream of events holds one. */
    private static final int MOST_THREADS = 1600;

    /** OSRM's clients put a thousand coordinates into an address. */
    private static final int MOST_HEADER_BYTES = 1 << 17;

    /** Of the API, which takes the token that only reads. The map's own routes do not. */
    private static final Pattern API_PATH = Pattern.compile("/(v1/.*|[a-z]+/v\\d+/.*|metrics|openapi\\.json)");

    /** Jetty overlooks one after a semicolon, and in the query. */
    private static final Pattern STRAY_PERCENT = Pattern.compile("%(?!\\p{XDigit}{2})");

    private static final Set<String> PROBES = Set.of("/health", "/ready");
    private static final String READS_ONLY = "reads only";

    private static final int STOP_MILLIS = 200;
    private static final String TEXT = "text/plain; charset=utf-8";
    private static final Map<String, String> SECURITY_HEADERS = Map.of(
            "Content-Security-Policy",
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
                    + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
            "Cross-Origin-Resource-Policy",
            "same-origin",
            "Referrer-Policy",
            "same-origin",
            "X-Content-Type-Options",
            "nosniff",
            "Cache-Control",
            "no-store");

    private final InetAddress listening;
    private final AccessRules access;
    private final JsonBodies bodies = new JsonBodies();
    private final Javalin javalin;

    /** @param timeout how long a client may take over a request, or leave a response unread */
    public WebServer(InetSocketAddress address, AccessRules access, Duration timeout, Consumer<RoutesConfig> routes)
            throws IOException {
        this.access = access;
        listening = address.getAddress();
        javalin = Javalin.create(config -> {
            config.startup.showJavalinBanner = false;
            config.startup.showOldJavalinVersionWarning = false;
            config.startup.startupWatcherEnabled = false;
            config.router.ignoreTrailingSlashes = false;
            config.http.defaultContentType = TEXT;
            config.http.compressionStrategy = new CompressionStrategy(null, new Gzip(Deflater.BEST_SPEED));
            configure(config.jetty, address, timeout);
            config.routes.before(this::admit);
            config.routes.exception(HttpResponseException.class, (e, context) -> refuse(context, e.getStatus(), e));
            config.routes.exception(
                    BadInputException.class, (e, context) -> refuse(context, HttpStatus.BAD_REQUEST.getCode(), e));
            config.routes.exception(Exception.class, WebServer::fail);
            routes.accept(config.routes);
        });
        try {
            javalin.start();
        } catch (JavalinException failure) {
            // Javalin and Jetty each wrap what the system said.
            if (failure.getCause() instanceof IOException jetty) {
                throw jetty.getCause() instanceof IOException system ? system : jetty;
            }
            throw failure;
        }
    }

    private static void configure(JettyConfig jetty, InetSocketAddress address, Duration timeout) {
        QueuedThreadPool threads = new QueuedThreadPool(MOST_THREADS);
        threads.setName("nearway-http");
        threads.setDaemon(true);
        threads.setStopTimeout(STOP_MILLIS);
        jetty.threadPool = threads;
        jetty.addConnector((server, http) -> {
            // Or a cookie could be taken for an earlier one that differs in case.
            http.setHeaderCacheCaseSensitive(true);
            http.setRequestHeaderSize(MOST_HEADER_BYTES);
            // Ids and OSRM's polylines hold any character. No path here names a file but by a strict pattern.
            http.setUriCompliance(http.getUriCompliance()
                    .with(
                            "ids",
                            UriCompliance.Violation.ILLEGAL_PATH_CHARACTERS,
                            UriCompliance.Violation.SUSPICIOUS_PATH_CHARACTERS));
            ServerConnector connector = new ServerConnector(server, 1, 1, new HttpConnectionFactory(http));
            connector.setHost(address.getAddress().getHostAddress());
            connector.setPort(address.getPort());
            connector.setIdleTimeout(timeout.toMillis());
            connector.addBean(new RequestDeadline(connector.getScheduler(), timeout));
            return connector;
        });
        // For what Jetty refuses before any route sees it.
        jetty.modifyServer(server -> server.setErrorHandler((request, response, done) -> {
            SECURITY_HEADERS.forEach(response.getHeaders()::put);
            response.getHeaders().put("Content-Type", JsonBodies.TYPE);
            response.write(
                    true,
                    ByteBuffer.wrap(JsonBodies.bytes(error("the request cannot be read: " + cause(request)))),
                    done);
            return true;
        }));
    }

    private void admit(Context context) throws IOException {
        SECURITY_HEADERS.forEach(context::header);
        Request request = ServletContextRequest.getServletContextRequest(context.req());
        String path = context.path();
        if (STRAY_PERCENT.matcher(path + "?" + context.queryString()).find()) {
            throw new BadInputException("the address has a % without two hex digits after it: write %25 for the sign");
        }
        boolean isApi = API_PATH.matcher(path).matches();
        String offered = isApi ? offeredToken(context) : null;
        if (access.isReadToken(offered)) {
            context.attribute(READS_ONLY, true);
        } else if (!access.isFullToken(offered) && !PROBES.contains(path) && !admitBrowser(context, request)) {
            return;
        }
        bodies.receive(context, request, isApi);
        RequestDeadline.meet(request);
    }

    /** Trackers and OSRM's clients may be unable to send a header. */
    private static @Nullable String offeredToken(Context context) {
        String header = String.valueOf(context.header("Authorization"));
        return header.regionMatches(true, 0, "Bearer ", 0, "Bearer ".length())
                ? header.substring("Bearer ".length()).strip()
                : context.queryParam("token");
    }

    /** False if it has been sent on, with a cookie for the token of its link. */
    private boolean admitBrowser(Context context, Request request) {
        InetSocketAddress reached =
                (InetSocketAddress) request.getConnectionMetaData().getLocalSocketAddress();
        boolean isHomePage =
                context.method().equals(HandlerType.GET) && context.path().equals("/");
        access.checkSource(request.getHeaders(), reached.getAddress(), isHomePage);
        Optional<String> cookie = access.cookieFor(context.queryString());
        if (isHomePage && cookie.isPresent()) {
            context.header("Set-Cookie", cookie.get()).header("Location", "./");
            context.status(HttpStatus.SEE_OTHER).skipRemainingHandlers();
            return false;
        }
        access.checkCookie(request.getHeaders());
        return true;
    }

    /** For a route of the API that writes. */
    public static void checkMayWrite(Context context) {
        if (context.attribute(READS_ONLY) != null) {
            throw new ForbiddenResponse("This token may only read.");
        }
    }

    public static long nanosSinceArrival(Context context) {
        return System.nanoTime()
                - ServletContextRequest.getServletContextRequest(context.req()).getBeginNanoTime();
    }

    private static void fail(Exception problem, Context context) {
        // A client that has gone is no fault of the server's.
        if (!(problem instanceof IOException)) {
            LoggerFactory.getLogger(WebServer.class).error("cannot answer {}", context.path(), problem);
        }
        if (!context.res().isCommitted()) {
            refuse(context, HttpStatus.INTERNAL_SERVER_ERROR.getCode(), problem);
        }
    }

    private static void refuse(Context context, int status, Exception reason) {
        if (status == HttpStatus.TOO_MANY_REQUESTS.getCode()) {
            context.header("Retry-After", "1");
        } else if (status == HttpStatus.UNAUTHORIZED.getCode()) {
            context.header("WWW-Authenticate", "Bearer");
        }
        JsonBodies.write(context.status(status), error(String.valueOf(reason.getMessage())));
    }

    private static Map<String, String> error(String message) {
        return Map.of("error", PlainText.line(message));
    }

    /** Jetty's own message may be no more than "Bad Request", and its innermost exception then says why. */
    private static String cause(Request request) {
        Object message = request.getAttribute(ErrorHandler.ERROR_MESSAGE);
        Throwable problem = (Throwable) request.getAttribute(ErrorHandler.ERROR_EXCEPTION);
        while (problem != null && problem.getCause() != null) {
            problem = problem.getCause();
            message = Objects.requireNonNullElse(problem.getMessage(), message);
        }
        return String.valueOf(message);
    }

    /** What to open in a browser. */
    public String address() {
        String host =
                listening instanceof Inet6Address ? "[" + listening.getHostAddress() + "]" : listening.getHostAddress();
        return "http://" + (listening.isAnyLocalAddress() ? "localhost" : host) + ":" + javalin.port()
                + access.tokenLink();
    }

    @Override
    public void close() {
        javalin.stop();
    }
}
