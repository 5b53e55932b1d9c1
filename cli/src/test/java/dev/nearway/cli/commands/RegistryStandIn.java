package dev.nearway.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;

/** Confluent's Schema Registry on loopback, as its API reference describes it. Each version has an id of its own. */
final class RegistryStandIn implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
    private static final Pattern BY_ID = Pattern.compile("GET /schemas/ids/(-?\\d+)");
    private static final Pattern BY_VERSION = Pattern.compile("GET /subjects/([^/]+)/versions/(\\d+)(\\?.*)?");
    private static final Pattern LIST = Pattern.compile("GET /schemas\\?.*offset=(\\d+).*");
    private static final Pattern POST = Pattern.compile("POST /subjects/([^/]+)(/versions)?");

    /** A registry caps its pages, whatever limit is asked for. */
    private static final int PAGE_ENTRIES = 4;

    record Reference(String name, String subject, int version) {}

    record Version(String subject, int version, int id, String schema, List<Reference> references) {}

    record Reply(int status, Object body) {}

    final List<Version> versions = new CopyOnWriteArrayList<>();
    final AtomicInteger requests = new AtomicInteger();

    /** Given in place of every answer while it is set. */
    volatile Reply fault;

    volatile boolean refusesNewVersions;

    private final HttpServer server;
    private final String userInfo;

    /** Either may be null. */
    RegistryStandIn(SSLContext tls, String userInfo) throws IOException {
        this.userInfo = userInfo;
        InetSocketAddress address = new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0);
        server = tls == null ? HttpServer.create(address, 0) : HttpsServer.create(address, 0);
        if (server instanceof HttpsServer secure) {
            secure.setHttpsConfigurator(new HttpsConfigurator(tls));
        }
        server.createContext("/", this::serve);
        server.start();
    }

    String url() {
        return (server instanceof HttpsServer ? "https" : "http") + "://127.0.0.1:"
                + server.getAddress().getPort();
    }

    synchronized int register(String subject, String schema, Reference... references) {
        int version = (int) of(subject).count() + 1;
        versions.add(new Version(subject, version, versions.size() + 1, schema, List.of(references)));
        return versions.size();
    }

    private Stream<Version> of(String subject) {
        return versions.stream().filter(version -> version.subject().equals(subject));
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            requests.incrementAndGet();
            Reply given = fault;
            Reply reply = given != null ? given : reply(exchange);
            byte[] body = JSON.writeValueAsBytes(reply.body());
            exchange.getResponseHeaders().set("Content-Type", MEDIA_TYPE);
            exchange.sendResponseHeaders(reply.status(), body.length);
            exchange.getResponseBody().write(body);
        }
    }

    private Reply reply(HttpExchange exchange) throws IOException {
        String authorization = exchange.getRequestHeaders().getFirst("Authorization");
        if (userInfo != null && !("Basic " + base64(userInfo)).equals(authorization)) {
            return error(401, 401, "Unauthorized: " + authorization);
        }
        String request = exchange.getRequestMethod() + " " + exchange.getRequestURI();
        Matcher route = BY_ID.matcher(request);
        if (route.matches()) {
            int id = Integer.parseInt(route.group(1));
            return first(versions.stream().filter(version -> version.id() == id), 40403);
        }
        if (route.usePattern(BY_VERSION).matches()) {
            return first(of(route.group(1)).skip(Integer.parseInt(route.group(2)) - 1), 40402);
        }
        if (route.usePattern(LIST).matches()) {
            int offset = Integer.parseInt(route.group(1));
            return new Reply(
                    200, versions.stream().skip(offset).limit(PAGE_ENTRIES).toList());
        }
        if (!route.usePattern(POST).matches()) {
            return error(404, 404, "HTTP 404 Not Found");
        }
        if (!MEDIA_TYPE.equals(exchange.getRequestHeaders().getFirst("Content-Type"))) {
            return error(415, 415, "HTTP 415 Unsupported Media Type");
        }
        String subject = route.group(1);
        String schema = JSON.readTree(exchange.getRequestBody()).get("schema").asText();
        if (route.group(2) == null) {
            int code = of(subject).findAny().isEmpty() ? 40401 : 40403;
            return first(of(subject).filter(version -> version.schema().equals(schema)), code);
        }
        return refusesNewVersions
                ? error(409, 409, "Schema being registered is incompatible with an earlier schema")
                : new Reply(200, Map.of("id", register(subject, schema)));
    }

    private static Reply first(Stream<Version> matches, int codeIfNone) {
        return matches.findFirst().map(found -> new Reply(200, found)).orElse(error(404, codeIfNone, "Not found"));
    }

    static Reply error(int status, int code, String message) {
        return new Reply(status, Map.of("error_code", code, "message", message));
    }

    static String base64(String text) {
        return Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
