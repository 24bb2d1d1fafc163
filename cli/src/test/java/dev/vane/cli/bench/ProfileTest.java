package dev.vane.cli.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

class ProfileTest {
    private static final Profile PROFILE = new Profile(List.of(
            List.of(new Timing(1, true), new Timing(3, true)),
            List.of(new Timing(4, true), new Timing(2, true)),
            List.of(new Timing(5, true), new Timing(9, false)),
            List.of(new Timing(9, false), new Timing(9, false))));

    @Test
    void aTimeOutIsNeverSolved() {
        assertThat(PROFILE.factorsOf(0)).containsExactly(1, 1, 2);
        assertThat(PROFILE.factorsOf(1)).containsExactly(1, 3);
    }

    @Test
    void theChartIsXmlAndKeepsNamesAsText() throws Exception {
        String svg = new ProfileChart(List.of("a<b>", "c&d"), PROFILE).toSvg();
        Document document =
                DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new InputSource(new StringReader(svg)));
        assertThat(document.getDocumentElement().getTextContent()).contains("a<b>", "c&d", "on 4 graphs");
    }
}
