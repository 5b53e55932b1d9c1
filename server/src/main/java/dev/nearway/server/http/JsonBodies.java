package dev.nearway.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.nearway.connectors.wire.JsonLines;
import dev.nearway.engine.BadInputException;
import io.javalin.http.ContentTooLargeResponse;
import io.javalin.http.Context;
import io.javalin.http.TooManyRequestsResponse;
import io.javalin.http.UnsupportedMediaTypeResponse;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.apache.avro.specific.SpecificRecord;
import org.eclipse.jetty.server.Request;

/** The JSON of requests and responses. */
public final class JsonBodies {
    public static final int MOST_REQUEST_BYTES = 1 << 16;
    public static final int MOST_API_BYTES = 1 << 22;

    /** How many bodies of more than {@link #MOST_REQUEST_BYTES} are held at a time. */
    private static final int MOST_LARGE_BODIES = 32;

    /** A field of a request may be missing only if it is marked to take nulls. */
    static final ObjectMapper JSON = JsonMapper.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER, StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .defaultSetterInfo(JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL))
            .build();

    static final String TYPE = "application/json";
    private static final String BODY = "body";

    private final Semaphore largeBodies = new Semaphore(MOST_LARGE_BODIES);

    JsonBodies() {}

    /** Before any route runs, so that none waits for its client. */
    void receive(Context context, Request request, boolean isApi) throws IOException {
        InputStream in = context.bodyInputStream();
        long stated = request.getLength();
        byte[] body =
                in.readNBytes(stated >= 0 && stated <= MOST_REQUEST_BYTES ? (int) stated : MOST_REQUEST_BYTES + 1);
        if (isApi && body.length > MOST_REQUEST_BYTES) {
            if (!largeBodies.tryAcquire()) {
                throw new TooManyRequestsResponse("The server is busy with " + MOST_LARGE_BODIES + " large requests.");
            }
            Request.addCompletionListener(request, failure -> largeBodies.release());
            body = new SequenceInputStream(new ByteArrayInputStream(body), in).readNBytes(MOST_API_BYTES + 1);
            if (body.length > MOST_API_BYTES) {
                throw new ContentTooLargeResponse("The request is past the limit of 4 MB.");
            }
        }
        context.attribute(BODY, body);
    }

    /** The body, whatever its type is said to be, since curl calls everything a form. */
    public static String text(Context context) {
        String encoding = context.header("Content-Encoding");
        if (encoding != null && encoding.matches("(?i).*(gzip|deflate|br|zstd|compress).*")) {
            throw new UnsupportedMediaTypeResponse("The request must not be compressed.");
        }
        byte[] bytes = context.attribute(BODY);
        try {
            String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (CharacterCodingException problem) {
            throw new BadInputException("the request is not valid UTF-8", problem);
        }
    }

    /** Asking for JSON by its type also keeps out the forms of other sites, which cannot send it. */
    public static <T> T read(Context context, Class<T> type) throws IOException {
        if (!String.valueOf(context.header("Content-Type")).startsWith(TYPE)) {
            throw new UnsupportedMediaTypeResponse("The request must be application/json.");
        }
        byte[] bytes = context.attribute(BODY);
        if (bytes.length > MOST_REQUEST_BYTES) {
            throw new ContentTooLargeResponse("The request is past the limit of 64 KB.");
        }
        try {
            return Optional.ofNullable(JSON.readValue(bytes, type))
                    .orElseThrow(() -> new BadInputException("the request is null"));
        } catch (JsonProcessingException problem) {
            throw new BadInputException("the request cannot be read: " + problem.getOriginalMessage(), problem);
        }
    }

    public static void write(Context context, Object value) {
        context.contentType(TYPE).result(bytes(value));
    }

    static byte[] bytes(Object value) {
        try {
            return JSON.writeValueAsBytes(value);
        } catch (JsonProcessingException unwritable) {
            throw new IllegalArgumentException(unwritable);
        }
    }

    public static void write(Context context, SpecificRecord record) {
        context.contentType(TYPE).result(JsonLines.write(record).getBytes(UTF_8));
    }

    /** A record as a part of what {@link #write} is given. */
    public static RawValue raw(SpecificRecord record) {
        return new RawValue(JsonLines.write(record));
    }
}
