package dev.nearway.connectors.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearway.engine.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFilesTest {
    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "UTF-32BE,true",
        "windows-1252,false"
    })
    void readsEveryEncodingAndLineEnding(String encoding, boolean isMarked) throws IOException {
        byte[] bytes =
                ((isMarked ? "\uFEFF" : "") + "id\r\nSão João\r\rEstação €\n").getBytes(Charset.forName(encoding));

        assertThat(lines(bytes)).containsExactly("id", "São João", "", "Estação €");
        assertThat(notes).hasSize(encoding.startsWith("UTF") ? 0 : 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "windows-1252"})
    void waitsForTheFirstAccent(String encoding) throws IOException {
        assertThat(lines(("plain\n".repeat(50_000) + "Évora").getBytes(Charset.forName(encoding))))
                .hasSize(50_001)
                .endsWith("plain", "Évora");
    }

    @Test
    void aBadByteSpoilsOnlyItsLine() throws IOException {
        byte[] bytes = "São\nx?y\nJoão".getBytes(StandardCharsets.UTF_8);
        bytes[6] = (byte) 0xe9;
        List<String> lines = lines(bytes);

        assertThatThrownBy(() -> TextFiles.requireIntact(lines.get(1))).hasMessageContaining("save the file as UTF-8");
        assertThat(TextFiles.requireIntact(lines.get(2))).isEqualTo("João");
    }

    @Test
    void doesNotTakeCyrillicForWestern() throws IOException {
        String line = lines("Москва".getBytes(Charset.forName("windows-1251"))).get(0);

        assertThatThrownBy(() -> TextFiles.requireIntact(line)).isInstanceOf(BadInputException.class);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void unpacksEveryMemberAndNoticesACut(boolean isGzip) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        for (String member : List.of("one\n", "two\n")) {
            try (OutputStream out = isGzip ? new GZIPOutputStream(packed) : new BZip2CompressorOutputStream(packed)) {
                out.write(member.getBytes(StandardCharsets.UTF_8));
            }
        }

        assertThat(lines(packed.toByteArray())).containsExactly("one", "two");
        assertThatThrownBy(() -> lines(Arrays.copyOf(packed.toByteArray(), packed.size() - 9)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("file is ");
    }

    @Test
    void colourCodesAreStillText() throws IOException {
        String line = "\033[32mid\033[0m";

        assertThat(lines(line.getBytes(StandardCharsets.UTF_8))).containsExactly(line);
    }

    @Test
    void namesWhatItCannotRead() {
        byte[] noise = new byte[4096];
        new Random(1).nextBytes(noise);

        assertThatThrownBy(() -> lines(noise)).hasMessageEndingWith("file is not a text file");
        assertThatThrownBy(() -> TextFiles.open(folder)).hasMessage(folder + " is a folder, not a file");
        assertThatThrownBy(() -> TextFiles.open(folder.resolve("gone"))).hasMessageEndingWith("gone does not exist");
    }

    private List<String> lines(byte[] bytes) throws IOException {
        Progress progress = new Progress() {
            @Override
            public void note(String line) {
                notes.add(line);
            }
        };
        List<String> lines = new ArrayList<>();
        try (LineReader reader = new LineReader(Files.write(folder.resolve("file"), bytes), progress)) {
            for (Line line = reader.next(); line != null; line = reader.next()) {
                lines.add(line.text());
            }
        }
        return lines;
    }
}
