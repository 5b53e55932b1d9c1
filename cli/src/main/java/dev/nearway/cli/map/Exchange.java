package dev.nearway.cli.map;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.sun.net.httpserver.HttpExchange;
import dev.nearway.engine.BadInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/** Reads one request's body and writes its response, with a limit on every wait for the browser. */
final class Exchange {
    static final int MOST_REQUEST_BYTES = 1 << 16;
    static final int OK = 200;

    private static final int CHUNK_BYTES = 1 << 16;

    /** A field of a request may be missing only if it is marked to take nulls. */
    private static final ObjectMapper JSON = JsonMapper.builder()
            .defaultSetterInfo(JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL))
            .build();

    private final HttpExchange http;
    private final Attendants attendants;
    private OutputStream body = OutputStream.nullOutputStream();

    Exchange(HttpExchange http, Attendants attendants) {
        this.http = http;
        this.attendants = attendants;
    }

    /** Asking for JSON by its type also keeps out the forms of other sites, which cannot send it. */
    <T> T read(Class<T> type) throws IOException {
        if (!String.valueOf(http.getRequestHeaders().getFirst("Content-Type")).startsWith("application/json")) {
            throw new Refusal(Refusal.NOT_JSON, "The request must be application/json.");
        }
        byte[] bytes = http.getRequestBody().readNBytes(MOST_REQUEST_BYTES + 1);
        attendants.stopWaiting();
        if (bytes.length > MOST_REQUEST_BYTES) {
            throw new Refusal(Refusal.TOO_LARGE, "The request is past the limit of 64 KB.");
        }
        try {
            return Optional.ofNullable(JSON.readValue(bytes, type))
                    .orElseThrow(() -> new BadInputException("the request is null"));
        } catch (JsonProcessingException problem) {
            throw new BadInputException("the request cannot be read: " + problem.getOriginalMessage(), problem);
        }
    }

    void sendText(int status, String text) throws IOException {
        begin(status, "text/plain; charset=utf-8");
        write(text.getBytes(UTF_8));
    }

    void sendJson(Object value) throws IOException {
        send("application/json", JSON.writeValueAsBytes(value));
    }

    void send(String type, byte[] bytes) throws IOException {
        begin(OK, type);
        write(bytes);
    }

    void beginEvents() throws IOException {
        // Or nginx in front would hold the events back.
        http.getResponseHeaders().set("X-Accel-Buffering", "no");
        begin(OK, "text/event-stream");
    }

    void sendEvent(String name, Object value) throws IOException {
        write(("event: " + name + "\ndata: " + JSON.writeValueAsString(value) + "\n\n").getBytes(UTF_8));
    }

    private void begin(int status, String type) throws IOException {
        boolean isPacked = String.valueOf(http.getRequestHeaders().getFirst("Accept-Encoding"))
                .contains("gzip");
        http.getResponseHeaders().set("Content-Type", type);
        if (isPacked) {
            http.getResponseHeaders().set("Content-Encoding", "gzip");
        }
        attendants.startWaiting();
        boolean isHead = http.getRequestMethod().equals("HEAD");
        http.sendResponseHeaders(status, isHead ? -1 : 0);
        if (!isHead) {
            body = isPacked ? new QuickGzip(http.getResponseBody()) : http.getResponseBody();
        }
    }

    /** In chunks, so that a browser is stalled only if it takes none, and not if it takes long over all. */
    private void write(byte[] bytes) throws IOException {
        try {
            for (int from = 0; from < bytes.length; from += CHUNK_BYTES) {
                attendants.startWaiting();
                body.write(bytes, from, Math.min(CHUNK_BYTES, bytes.length - from));
            }
            body.flush();
        } finally {
            attendants.stopWaiting();
        }
    }

    void end() throws IOException {
        attendants.startWaiting();
        body.close();
    }

    private static final class QuickGzip extends GZIPOutputStream {
        QuickGzip(OutputStream out) throws IOException {
            super(out, CHUNK_BYTES, true);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }
}
