package cordon.desktop.shell;

import com.formdev.flatlaf.FlatClientProperties;
import cordon.desktop.state.Document;
import cordon.desktop.state.ObservableValue;
import cordon.desktop.state.OpenScenario;
import cordon.desktop.widgets.TypedEdits;
import cordon.desktop.widgets.Widgets;
import cordon.engine.scenario.read.ScenarioFile;
import java.awt.Component;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import javax.swing.JComponent;
import javax.swing.JTabbedPane;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;

/** The open scenarios, and other pages, a tab for each. */
final class DocumentTabs {
    final JTabbedPane pane = Widgets.named(new JTabbedPane(), "Scenarios");

    /** The scenario in front. It is set again whenever that changes in any way. */
    final ObservableValue<Optional<DocumentView>> current = new ObservableValue<>(Optional.empty());

    private final List<DocumentView> views = new ArrayList<>();
    private final Prompts prompts;

    DocumentTabs(Prompts prompts) {
        this.prompts = prompts;
        pane.putClientProperty(FlatClientProperties.TABBED_PANE_TAB_CLOSABLE, true);
        pane.putClientProperty(FlatClientProperties.TABBED_PANE_TAB_CLOSE_CALLBACK, (IntConsumer)
                index -> close(pane.getComponentAt(index)));
        pane.setTabLayoutPolicy(JTabbedPane.SCROLL_TAB_LAYOUT);
        pane.addChangeListener(event -> changed());
    }

    DocumentView add(OpenScenario open) {
        DocumentView view = new DocumentView(open, prompts);
        Document document = open.document;
        views.add(view);
        show("", view.panel);
        document.texts.current.listen(texts -> changed());
        document.state.listen(state -> changed());
        view.open.jobs().forEach(job -> job.status.listen(status -> changed()));
        return view;
    }

    List<Document> documents() {
        return views.stream().map(view -> view.document).toList();
    }

    /** Brings a page to the front, and gives it a tab if it has none. */
    void show(String title, JComponent page) {
        if (pane.indexOfComponent(page) < 0) {
            // The theme may have changed while the page was closed.
            if (!title.isEmpty()) {
                SwingUtilities.updateComponentTreeUI(page);
            }
            pane.addTab(title, page);
        }
        pane.setSelectedComponent(page);
    }

    /** Brings a file's tab to the front, and returns whether it has one. */
    boolean showIfOpen(Path file) {
        Optional<DocumentView> open =
                views.stream().filter(view -> view.document.path().equals(file)).findFirst();
        open.ifPresent(view -> pane.setSelectedComponent(view.panel));
        return open.isPresent();
    }

    void close(@Nullable Component page) {
        viewOf(page)
                .ifPresentOrElse(
                        view -> close(view, () -> {}),
                        () -> Optional.ofNullable(page).ifPresent(pane::remove));
    }

    /** Closes every scenario, and then does something, unless the user thinks better of it. */
    void closeAll(Runnable then) {
        TypedEdits.enterWithin(pane);
        views.stream()
                .max(Comparator.comparing(view -> view.open.storage.isUnsaved()))
                .ifPresentOrElse(view -> close(view, () -> closeAll(then)), then);
    }

    private void close(DocumentView view, Runnable then) {
        TypedEdits.enterWithin(view.panel);
        if (view.open.exports.job.isRunning()) {
            pane.setSelectedComponent(view.panel);
            view.document.say("This closes when its export has been written. Stop cancels the export.");
            view.open.exports.afterwards(() -> close(view, then));
            return;
        }
        Runnable remove = () -> {
            view.stop();
            view.open.close();
            views.remove(view);
            pane.remove(view.panel);
            changed();
            then.run();
        };
        if (!view.open.storage.isUnsaved()) {
            remove.run();
            return;
        }
        pane.setSelectedComponent(view.panel);
        switch (prompts.unsaved(String.valueOf(view.document.path().getFileName()))) {
            case SAVE -> view.exports.save(false, remove);
            case DISCARD -> remove.run();
            case CANCEL -> {}
        }
    }

    private Optional<DocumentView> viewOf(@Nullable Component page) {
        return views.stream().filter(view -> view.panel.equals(page)).findFirst();
    }

    private void changed() {
        for (DocumentView view : views) {
            int index = pane.indexOfComponent(view.panel);
            String title = Widgets.unmarked(ScenarioFile.stem(view.document.path()))
                    + (view.open.storage.isUnsaved() ? " \u25CF" : "");
            if (index >= 0 && !title.equals(pane.getTitleAt(index))) {
                pane.setTitleAt(index, title);
            }
        }
        current.set(viewOf(pane.getSelectedComponent()));
    }
}
