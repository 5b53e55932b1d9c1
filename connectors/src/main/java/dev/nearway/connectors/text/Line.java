package dev.nearway.connectors.text;

/**
 * One line of a file, without its ending.
 *
 * @param number counted from 1
 * @param isCut whether the line went on past {@link #MAX_CHARS}, so that the text is only its start
 */
public record Line(long number, String text, boolean isCut) {
    public static final int MAX_CHARS = 1 << 20;
}
