package dev.nearway.connectors.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearway.engine.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTableTest {
    private static final Column ID = Column.required("id", "vehicle_id");
    private static final Column COST = Column.required("cost");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,cost\na,1.5\nb,2",
                " Vehicle ID , COST \r\n a\u00A0, \"1.5\" \r\nb,2e0\r\n",
                "cost;id\n1,5;a\n2;b\n",
                "id\tcost\na\t1,5\nb\t+2\n",
                "sep=:\nid:cost\na:1.5\nb:2\n",
                "Costs, by id\n\nid,cost,,\n,,,\na,1.5,,\n\nb,2,\n",
                "id,note,cost\na,\"two\nlines, \"\"quoted\"\"\",1.5\nb,5\" disk,2\n",
                "id,cost\na,\"1,5\"\n\uFEFFid,cost\nb,2\n"
            })
    void readsATableHoweverItWasSaved(String text) throws IOException {
        assertThat(read(text)).containsExactly("a=1.5", "b=2.0");
    }

    @Test
    void aMalformedRowCostsOnlyItself() throws IOException {
        assertThat(read("id,cost\na\nb,1,2\n\"c,1\nd,4\n\"e\",5\nf,NaN\n,1\ng,1f\n" + "h".repeat(2 << 20) + "\ni,9"))
                .containsExactly(
                        "2: the row has 1 field, and the header has 2",
                        "3: the row has 3 fields, and the header has 2",
                        "4: the row has a quote that is not closed, or text after one",
                        "d=4.0",
                        "e=5.0",
                        "7: cost \"NaN\" is not a number",
                        "8: id is empty",
                        "9: cost \"1f\" is not a number",
                        "10: the row is longer than 1 MB",
                        "i=9.0");
    }

    @Test
    void readsGroupedNumbersUnlessTheyAreAmbiguous() throws IOException {
        assertThat(read("id;cost\na;1,234\nb;1.234,5\nc;1 234\nd;\u22122"))
                .containsExactly("a=1.234", "b=1234.5", "c=1234.0", "d=-2.0");
        assertThat(read("id,cost\na,\"1,234.5\"\nb,1.234")).containsExactly("a=1234.5", "b=1.234");
        assertThat(read("id,cost\na,\"1,234\"").get(0)).contains("decimals or thousands");
        assertThat(read("id;cost\na;2.000\nb;0,5").get(1)).contains("the earlier number \"2.000\" may have");
        assertThat(read("id;cost\na;0,5\nb;1.234").get(1)).contains("decimals or thousands");
    }

    @Test
    void namesWhatIsWrongWithAHeader() {
        assertThatThrownBy(() -> read("A title\nid;price\na;1"))
                .hasMessageEndingWith("t.csv has no column \"cost\": its header has \"id\", \"price\"");
        assertThatThrownBy(() -> read("id,cost,Cost\n")).hasMessageEndingWith("has two columns \"cost\"");
        assertThatThrownBy(() -> read("\n\n")).hasMessageContaining("t.csv is empty");
    }

    private List<String> read(String text) throws IOException {
        Path file = Files.writeString(folder.resolve("t.csv"), text);
        List<String> rows = new ArrayList<>();
        try (CsvTable table = CsvTable.open(file, Progress.SILENT, List.of(ID, COST))) {
            for (CsvRow row = table.next(); row != null; row = table.next()) {
                try {
                    rows.add(row.get(ID) + "=" + row.number(COST));
                } catch (BadInputException e) {
                    rows.add(row.line() + ": " + e.getMessage());
                }
            }
        }
        return rows;
    }
}
