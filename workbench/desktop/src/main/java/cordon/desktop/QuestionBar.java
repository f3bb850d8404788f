package cordon.desktop;

import com.formdev.flatlaf.FlatClientProperties;
import java.util.stream.Collectors;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JPanel;
import net.miginfocom.swing.MigLayout;

/** Asks, in place of a dialog, before a script is compiled or a file is downloaded. */
final class QuestionBar {
    private final Document document;
    private final JPanel panel = new JPanel(new MigLayout("insets 8 12 8 8, fillx", "[grow, fill]12[]"));

    QuestionBar(Document document) {
        this.document = document;
        panel.putClientProperty(FlatClientProperties.STYLE, "[light]background: #FFF4CE; [dark]background: #4D4526");
        panel.setVisible(false);
    }

    JComponent component() {
        return panel;
    }

    void show(DocumentState state) {
        panel.removeAll();
        if (!state.untrusted().isEmpty()) {
            String names = state.untrusted().stream().map(SourcesView::title).collect(Collectors.joining(", "));
            ask(
                    "This scenario wants to run " + names
                            + ". A script is a program with all your rights, so read it first.",
                    Widgets.button("Trust and run", "Trust", document::trustAndRun));
        } else if (!state.downloads().isEmpty() && state.phase() == DocumentState.Phase.DONE) {
            String urls = state.downloads().stream()
                    .map(download -> download.url().toString())
                    .collect(Collectors.joining(", "));
            ask(
                    "The observations are not on this computer. Download " + urls + "?",
                    Widgets.button("Download", "Download", document::downloadAndRun));
        }
        panel.setVisible(panel.getComponentCount() > 0);
        panel.revalidate();
    }

    private void ask(String question, JButton yes) {
        panel.add(Widgets.named(Widgets.paragraph(question), "Question"), "wmin 100");
        panel.add(yes);
    }
}
