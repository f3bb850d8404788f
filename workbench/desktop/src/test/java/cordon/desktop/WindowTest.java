package cordon.desktop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.formdev.flatlaf.FlatLightLaf;
import java.awt.Component;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JList;
import org.assertj.swing.edt.GuiActionRunner;
import org.assertj.swing.fixture.FrameFixture;
import org.assertj.swing.timing.Condition;
import org.assertj.swing.timing.Pause;
import org.jfree.chart.ChartPanel;
import org.jfree.chart.ui.Layer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Drives the real window. */
@Timeout(120)
class WindowTest {
    @TempDir
    Path folder;

    private FrameFixture window;

    @BeforeEach
    void needsADisplay() {
        assumeTrue(Desktop.hasDisplay(), "there is no display");
    }

    @AfterEach
    void close() {
        if (window != null) {
            window.cleanUp();
        }
    }

    private void open(Path file) {
        window = new FrameFixture(GuiActionRunner.execute(() -> {
            FlatLightLaf.setup();
            MainWindow main = new MainWindow(Scenarios.workspace(folder), () -> {});
            main.open(file);
            main.frame().setVisible(true);
            return main.frame();
        }));
    }

    private void awaitStatus(String text) {
        Pause.pause(
                new Condition(text) {
                    @Override
                    public boolean test() {
                        return !window.robot()
                                .finder()
                                .findAll(c -> "Status".equals(c.getName())
                                        && c.isShowing()
                                        && ((JLabel) c).getText().contains(text))
                                .isEmpty();
                    }
                },
                60_000);
        window.robot().waitForIdle();
    }

    private List<ChartPanel> charts() {
        return window.robot().finder().findAll(window.target(), ChartPanel.class::isInstance).stream()
                .map(ChartPanel.class::cast)
                .toList();
    }

    @Test
    void showsTheCurvesOnceTheScriptIsTrusted() throws IOException {
        open(Scenarios.withScript(folder));
        awaitStatus("Waiting");
        assertThat(window.textBox("policy.groovy").text()).contains("lockdown from: 10");
        assertThat(charts()).isEmpty();
        window.button("Trust").click();
        awaitStatus("ran in");
        window.requireTitle("flu.yaml - Cordon").label("Headline R0").requireText("3");
        assertThat(charts())
                .hasSize(3)
                .allSatisfy(chart -> assertThat(chart.getChart().getXYPlot().getDomainMarkers(Layer.BACKGROUND))
                        .hasSize(1));
    }

    @Test
    void aSeriesAndAGroupCanBeChosenAndNamesStayText() throws IOException {
        open(Scenarios.write(folder, Scenarios.DECAY));
        awaitStatus("ran in");
        window.comboBox("Series").selectItem(1);
        window.comboBox("Group").selectItem(1);
        assertThat(charts()).singleElement().satisfies(chart -> {
            assertThat(chart.getChart().getTitle().getText()).isEqualTo("S: <html>young");
            assertThat(chart.getChart().getXYPlot().getDataset(0).getYValue(0, 0))
                    .isEqualTo(594);
        });
        Component cell = GuiActionRunner.execute(() -> ((DefaultListCellRenderer)
                        window.comboBox("Group").target().getRenderer())
                .getListCellRendererComponent(new JList<>(), "<html><b>x", 0, false, false));
        assertThat(((JComponent) cell).getClientProperty("html")).isNull();
    }

    @Test
    void aBrokenFileShowsItsProblemAndMarksTheChartsAsStale() throws IOException {
        open(Scenarios.write(folder, Scenarios.DECAY));
        awaitStatus("ran in");
        Scenarios.write(folder, Scenarios.DECAY + "sede: 2");
        window.button("Run").click();
        awaitStatus("Not run");
        assertThat(window.textBox("Problems").text()).contains("flu.yaml:7", "Did you mean \"seed\"");
        window.label("Stale").requireVisible();
        assertThat(charts()).isNotEmpty();
    }
}
