package dev.nearway.engine;

/** A record, file or option that cannot be used. The message is one line, meant for whoever supplied it. */
@PublicApi
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int LONGEST_QUOTE = 80;

    public BadInputException(String message) {
        super(PlainText.line(message));
    }

    public BadInputException(String message, Throwable cause) {
        super(PlainText.line(message), cause);
    }

    /** Users' text as it may stand in a message: quoted, short, and on one line. */
    @Internal
    public static String quote(String text) {
        boolean isLong = text.codePointCount(0, text.length()) > LONGEST_QUOTE;
        String shown = isLong ? text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTE)) + "…" : text;
        return '"' + PlainText.escaped(shown) + '"';
    }
}
