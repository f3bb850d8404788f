package cordon.desktop;

import java.awt.BorderLayout;
import java.awt.Dimension;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JSplitPane;
import javax.swing.JTabbedPane;

/** One scenario's tab: its files on the left, its results on the right, and its problems below. */
final class DocumentView {
    private final Document document;
    private final JPanel panel = new JPanel(new BorderLayout());
    private final SourcesView sources = new SourcesView();
    private final CurvesView curves = new CurvesView();

    DocumentView(Document document) {
        this.document = document;
        JTabbedPane results = Widgets.named(new JTabbedPane(), "Results");
        results.addTab("Curves", curves.component());
        JSplitPane split = new JSplitPane(JSplitPane.HORIZONTAL_SPLIT, sources.component(), results);
        sources.component().setMinimumSize(new Dimension(200, 0));
        results.setMinimumSize(new Dimension(400, 0));
        split.setDividerLocation(400);
        QuestionBar question = new QuestionBar(document);
        ProblemsView problems = new ProblemsView();
        panel.add(question.component(), BorderLayout.NORTH);
        panel.add(split, BorderLayout.CENTER);
        panel.add(problems.component(), BorderLayout.SOUTH);
        document.listen(state -> {
            question.show(state);
            sources.show(state);
            curves.show(state);
            problems.show(state);
        });
    }

    Document document() {
        return document;
    }

    JComponent component() {
        return panel;
    }

    /** Follows a change between light and dark. */
    void restyle() {
        sources.restyle();
        curves.redraw();
    }
}
