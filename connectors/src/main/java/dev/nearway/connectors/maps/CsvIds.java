package dev.nearway.connectors.maps;

import java.util.regex.Pattern;

/**
 * Ids as CSV cells. One that a spreadsheet could run as a formula gets an apostrophe before it, which reading takes off
 * again. A minus sign before a plain word, as in {@code -w5_0}, can call nothing, and stays as other programs expect it.
 */
final class CsvIds {
    private static final Pattern FORMULA = Pattern.compile("(?!-+[\\w.#]*\\z)['\\s]*[-=+@].*", Pattern.DOTALL);

    private CsvIds() {}

    static String toCell(String id) {
        return FORMULA.matcher(id).matches() ? "'" + id : id;
    }

    /** Also takes the apostrophe off {@code '-w5_0}, as a spreadsheet's user would type it. */
    static String fromCell(String cell) {
        return cell.startsWith("'") && FORMULA.matcher(cell).matches() ? cell.substring(1) : cell;
    }
}
