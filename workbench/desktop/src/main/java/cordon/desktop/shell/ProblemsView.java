package cordon.desktop.shell;

import com.formdev.flatlaf.FlatClientProperties;
import com.formdev.flatlaf.util.UIScale;
import cordon.desktop.state.BackgroundJob;
import cordon.desktop.state.Document;
import cordon.desktop.state.DocumentState;
import cordon.desktop.state.Notice;
import cordon.desktop.state.OpenScenario;
import cordon.desktop.widgets.DotIcon;
import cordon.desktop.widgets.Widgets;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Wording;
import cordon.engine.plugin.PluginRegistry;
import java.awt.Dimension;
import java.awt.event.ComponentAdapter;
import java.awt.event.ComponentEvent;
import java.awt.event.KeyEvent;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import javax.swing.JScrollPane;
import javax.swing.JSeparator;
import javax.swing.JTextArea;
import javax.swing.JToggleButton;
import javax.swing.KeyStroke;
import javax.swing.ScrollPaneConstants;
import javax.swing.SwingConstants;
import javax.swing.UIManager;
import net.miginfocom.swing.MigLayout;

/** The status line, and under it the errors and warnings. Choosing one goes to its line. */
final class ProblemsView {
    private static final int MOST_HEIGHT = 120;

    final JPanel panel = new JPanel(new MigLayout("insets 0 0 4 0, fillx, gapy 3, hidemode 3, nogrid", "[]"));
    private final JToggleButton count = Widgets.named(new JToggleButton("", true), "Show the problems");
    private final JLabel status = Widgets.named(Widgets.faint(""), "Status");
    private final JProgressBar bar = Widgets.named(new JProgressBar(0, 1000), "Progress");
    private final JList<Problem> list = Widgets.named(new JList<>(), "Problems");
    private final JScrollPane scroll = Widgets.scrolled(list);
    private final JButton install;
    private final JButton locate;
    private final Document document;
    private final OpenScenario open;
    private List<Problem> shown = List.of();

    ProblemsView(OpenScenario open, Consumer<Location> goTo, Runnable installPlugin, Consumer<Problem> find) {
        locate = Widgets.button("Locate...", () -> missingFile().ifPresent(find));
        this.document = open.document;
        this.open = open;
        install = Widgets.button("Install a plugin...", installPlugin);
        list.setCellRenderer((owner, problem, index, selected, focused) -> row(problem, selected));
        scroll.setHorizontalScrollBarPolicy(ScrollPaneConstants.HORIZONTAL_SCROLLBAR_NEVER);
        scroll.getViewport().addComponentListener(new ComponentAdapter() {
            @Override
            public void componentResized(ComponentEvent event) {
                if (list.getFixedCellWidth() != scroll.getViewport().getWidth()) {
                    list.setFixedCellWidth(scroll.getViewport().getWidth());
                    fitHeight();
                }
            }
        });
        Runnable goToSelected = () -> Optional.ofNullable(list.getSelectedValue())
                .map(Problem::location)
                .ifPresent(goTo);
        Widgets.bind(list, KeyStroke.getKeyStroke(KeyEvent.VK_ENTER, 0), goToSelected);
        Widgets.onClick(list, goToSelected);
        count.putClientProperty(FlatClientProperties.BUTTON_TYPE, FlatClientProperties.BUTTON_TYPE_TOOLBAR_BUTTON);
        count.putClientProperty(FlatClientProperties.STYLE, "toolbar.selectedBackground: $Panel.background");
        count.addActionListener(event -> update());
        panel.add(new JSeparator(), "growx, wrap");
        panel.add(count, "gapleft 6");
        panel.add(install);
        panel.add(locate);
        JPanel statusRoom = Widgets.selfContained();
        statusRoom.add(status);
        status.setHorizontalAlignment(SwingConstants.TRAILING);
        panel.add(statusRoom, "grow, gapright 12, wmin 0");
        panel.add(bar, "w 140!, gapright 12");
        panel.add(scroll, "newline, growx, wmin 0");
        open.document.state.listen(state -> update());
        open.document.progress.listen(progress -> update());
        Widgets.whileShown(panel, this::update, document.workspace.plugins.activity);
        open.jobs().forEach(job -> job.status.listen(now -> update()));
    }

    private JPanel row(Problem problem, boolean selected) {
        JTextArea text = Widgets.paragraph(Notice.line(problem));
        text.setForeground(selected ? list.getSelectionForeground() : list.getForeground());
        // Text that wraps knows its height once it has a width.
        text.setSize(Math.max(UIScale.scale(300), list.getFixedCellWidth() - UIScale.scale(44)), Short.MAX_VALUE);
        JLabel dot = new JLabel(new DotIcon(UIManager.getColor(
                switch (problem.severity()) {
                    case ERROR -> "Actions.Red";
                    case WARNING -> "Actions.Yellow";
                    case NOTE -> "Actions.Grey";
                })));
        JPanel row =
                Widgets.named(new JPanel(new MigLayout("insets 2 10 2 0, gap 6", "[16!][]", "[top]")), text.getText());
        row.setBackground(selected ? list.getSelectionBackground() : list.getBackground());
        row.add(dot, "gaptop 3");
        row.add(text, "w " + text.getWidth() + "px!, h " + text.getPreferredSize().height + "px!");
        return row;
    }

    private Optional<Problem> missingFile() {
        return shown.stream()
                .filter(problem -> problem.cause() == Problem.Cause.MISSING_FILE
                        && problem.location().line() > 0
                        && problem.location().file().equals(document.path().toString()))
                .findFirst();
    }

    private void fitHeight() {
        scroll.setPreferredSize(new Dimension(0, Math.min(UIScale.scale(MOST_HEIGHT), list.getPreferredSize().height)));
        panel.revalidate();
    }

    private void update() {
        DocumentState state = document.state.get();
        List<Problem> problems = Stream.concat(state.problems().stream(), open.analyses.problemsOfFit().stream())
                .distinct()
                .toList();
        count.setText("Problems (" + problems.size() + ")");
        install.setVisible(
                problems.stream().anyMatch(problem -> problem.advice().contains(PluginRegistry.HOW_TO_INSTALL)));
        if (!problems.equals(shown)) {
            shown = problems;
            list.setListData(shown.toArray(Problem[]::new));
            fitHeight();
            count.setSelected(count.isSelected() || state.phase() == DocumentState.Phase.FAILED);
        }
        locate.setVisible(missingFile().isPresent());
        scroll.setVisible(count.isSelected() && !shown.isEmpty());
        Optional<BackgroundJob.Status<?>> work = Stream.concat(
                        document.progress.get().stream(),
                        open.jobs().stream().<BackgroundJob.Status<?>>map(job -> job.status.get()))
                .filter(job -> job.running() && !job.text().isEmpty())
                .findFirst();
        bar.setVisible(work.isPresent());
        work.ifPresent(job -> {
            bar.setIndeterminate(Double.isNaN(job.share()));
            bar.setValue((int) (1000 * job.share()));
        });
        status.setText(work.map(BackgroundJob.Status::text)
                .orElse(
                        !document.workspace.plugins.activity.get().isEmpty()
                                ? document.workspace.plugins.activity.get()
                                : open.exports.job.isRunning()
                                        ? "Exporting..."
                                        : switch (state.phase()) {
                                            case RUNNING -> state.quick() ? status.getText() : "Running...";
                                            case ASKING -> "Waiting for your answer";
                                            case FAILED -> "Not run";
                                            case STOPPED -> "Stopped";
                                            case DONE ->
                                                state.results()
                                                                .map(results -> results.baseline()
                                                                                .scenario()
                                                                                .caption() + "; ")
                                                                .orElse("")
                                                        + "ran in "
                                                        + Wording.figure((double) Math.max(
                                                                1, state.took().toMillis())) + " ms";
                                        }));
    }
}
