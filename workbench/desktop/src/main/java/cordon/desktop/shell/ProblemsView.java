package cordon.desktop.shell;

import com.formdev.flatlaf.FlatClientProperties;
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
import java.awt.event.KeyEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import javax.swing.JScrollPane;
import javax.swing.JSeparator;
import javax.swing.JToggleButton;
import javax.swing.KeyStroke;
import javax.swing.UIManager;
import net.miginfocom.swing.MigLayout;

/** The status line, and under it the errors and warnings. Choosing one goes to its line. */
final class ProblemsView {
    private static final int MOST_ROWS = 4;

    final JPanel panel = new JPanel(new MigLayout("insets 0 0 4 0, fillx, gapy 3, hidemode 3", "[]push[][]"));
    private final JToggleButton count = Widgets.named(new JToggleButton("", true), "Show the problems");
    private final JLabel status = Widgets.named(Widgets.faint(""), "Status");
    private final JProgressBar bar = Widgets.named(new JProgressBar(0, 1000), "Progress");
    private final JList<Problem> list = Widgets.named(new JList<>(), "Problems");
    private final JScrollPane scroll = Widgets.scrolled(list);
    private final Document document;
    private final OpenScenario open;
    private List<Problem> shown = List.of();

    ProblemsView(OpenScenario open, Consumer<Location> goTo) {
        this.document = open.document;
        this.open = open;
        DefaultListCellRenderer cell = Widgets.plain(new DefaultListCellRenderer());
        list.setCellRenderer((owner, problem, index, selected, focused) -> {
            cell.getListCellRendererComponent(owner, Notice.line(problem), index, selected, focused);
            cell.setIcon(new DotIcon(UIManager.getColor(
                    switch (problem.severity()) {
                        case ERROR -> "Actions.Red";
                        case WARNING -> "Actions.Yellow";
                        case NOTE -> "Actions.Grey";
                    })));
            return cell;
        });
        Runnable goToSelected = () -> Optional.ofNullable(list.getSelectedValue())
                .map(Problem::location)
                .ifPresent(goTo);
        Widgets.bind(list, KeyStroke.getKeyStroke(KeyEvent.VK_ENTER, 0), goToSelected);
        list.addMouseListener(new MouseAdapter() {
            @Override
            public void mouseClicked(MouseEvent event) {
                goToSelected.run();
            }
        });
        count.putClientProperty(FlatClientProperties.BUTTON_TYPE, FlatClientProperties.BUTTON_TYPE_TOOLBAR_BUTTON);
        count.putClientProperty(FlatClientProperties.STYLE, "toolbar.selectedBackground: $Panel.background");
        count.addActionListener(event -> update());
        panel.add(new JSeparator(), "span, growx, wrap");
        panel.add(count, "gapleft 6");
        panel.add(status, "gapright 12, wmin 0");
        panel.add(bar, "w 140!, gapright 12");
        panel.add(scroll, "newline, span, growx, wmin 0");
        open.document.state.listen(state -> update());
        open.document.progress.listen(progress -> update());
        open.jobs().forEach(job -> job.status.listen(now -> update()));
    }

    private void update() {
        DocumentState state = document.state.get();
        count.setText("Problems (" + state.problems().size() + ")");
        if (!state.problems().equals(shown)) {
            shown = state.problems();
            list.setListData(shown.toArray(Problem[]::new));
            list.setVisibleRowCount(Math.min(MOST_ROWS, shown.size() + 1));
            count.setSelected(count.isSelected() || state.phase() == DocumentState.Phase.FAILED);
            panel.revalidate();
        }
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
                        open.exports.job.isRunning()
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
                                                + Wording.figure((double)
                                                        Math.max(1, state.took().toMillis())) + " ms";
                                }));
    }
}
