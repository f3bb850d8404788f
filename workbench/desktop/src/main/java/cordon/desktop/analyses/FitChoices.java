package cordon.desktop.analyses;

import com.formdev.flatlaf.util.UIScale;
import cordon.desktop.edit.FitEdits;
import cordon.desktop.state.AnalysisEdits;
import cordon.desktop.state.Notice;
import cordon.desktop.state.OpenScenario;
import cordon.desktop.widgets.CellField;
import cordon.desktop.widgets.FieldError;
import cordon.desktop.widgets.Widgets;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.Method;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.swing.CellEditor;
import javax.swing.JCheckBox;
import javax.swing.JPanel;
import javax.swing.JTable;
import javax.swing.table.AbstractTableModel;

/** The table in which the values to fit are ticked, and given their bounds and priors. */
final class FitChoices {
    private static final List<String> COLUMNS = List.of("Fit", "Value", "Now", "At least", "At most", "Prior");
    private static final int FIRST_TERM = 3;

    final JPanel panel = Widgets.clear("insets 0, wrap, fill, gapy 4, hidemode 3", "[grow, fill]");

    private final OpenScenario open;
    private final Rows rows = new Rows();
    private final JTable table = Widgets.table(rows, "What to fit", 9);
    private final FieldError error = new FieldError("What to fit");
    private final JCheckBox particles;
    private List<Row> shown = List.of();

    private record Row(String address, Optional<AnalysisEdits.Candidate> candidate, Optional<FitEdits.Terms> terms) {}

    FitChoices(OpenScenario open) {
        this.open = open;
        table.setCellSelectionEnabled(true);
        table.getColumnModel().getColumn(0).setMaxWidth(UIScale.scale(40));

        CellField.install(table, error, (row, column) -> {
            Row edited = shown.get(row);
            return (old, typed) -> set(edited, column, typed);
        });
        particles = Widgets.check("Use a particle filter", false, wanted -> {
            open.edits.performOrSay(draft -> FitEdits.useParticles(draft, wanted));
            update();
        });
        particles.setToolTipText("It gives a random model its true likelihood, and a posterior");
        panel.add(particles, "wmin 0");
        panel.add(Widgets.scrolled(table), "w 0:0:, h 0:0:, pushy, growy");
        panel.add(error.text, "wmin 0");
        panel.add(
                Widgets.help(
                        "An empty bound is the end of the valid range, and an empty prior is flat. The priors are normal(mean, sd), lognormal(meanlog, sdlog), exponential(rate), gamma(shape, rate), beta(a, b) and uniform(min, max)."),
                "wmin 0");
        Widgets.whileShown(panel, this::update, open.document.state);
    }

    private void update() {
        open.document.state.get().file().ifPresent(file -> {
            particles.setSelected(file.yaml()
                    .get("fit")
                    .filter(fit -> fit instanceof Mapping keys && keys.has("particles"))
                    .isPresent());
            particles.setVisible(particles.isSelected() || !(file.baseline().method() instanceof Method.Ode));
        });
        Map<String, FitEdits.Terms> fitted =
                open.document.state.get().file().map(FitEdits::fitted).orElse(Map.of());
        Map<String, AnalysisEdits.Candidate> candidates = open.sections.candidates();
        Map<String, Row> all = new LinkedHashMap<>();
        // Rows keep their places when they are ticked. Those that were fitted from the first come first.
        shown.stream()
                .map(Row::address)
                .map(FitChoices::plain)
                .forEach(name -> all.put(name, new Row(name, Optional.empty(), Optional.empty())));
        fitted.forEach((address, terms) -> all.put(
                plain(address),
                new Row(address, Optional.ofNullable(candidates.get(plain(address))), Optional.of(terms))));
        candidates.forEach((name, candidate) -> all.merge(
                name,
                new Row(name, Optional.of(candidate), Optional.empty()),
                (old, fresh) -> old.terms.isPresent() ? old : fresh));
        List<Row> next = all.values().stream()
                .filter(row -> row.terms.isPresent() || row.candidate.isPresent())
                .toList();
        if (!next.equals(shown)) {
            boolean sameRows = next.size() == shown.size();
            shown = next;
            if (sameRows) {
                table.repaint();
            } else {
                Optional.ofNullable(table.getCellEditor()).ifPresent(CellEditor::cancelCellEditing);
                rows.fireTableDataChanged();
            }
            Widgets.fit(table, 0);
        }
    }

    private static String plain(String address) {
        return AnalysisEdits.name(
                new Problems().attempt(() -> Address.of(address).segments(), List.of(address)));
    }

    private Optional<String> set(Row row, int column, String typed) {
        List<String> terms = new ArrayList<>(cells(row.terms.orElseThrow()));
        terms.set(column - FIRST_TERM, typed);
        return open.edits
                .perform(draft ->
                        FitEdits.set(draft, row.address, new FitEdits.Terms(terms.get(0), terms.get(1), terms.get(2))))
                .map(Notice::reason);
    }

    private static List<String> cells(FitEdits.Terms terms) {
        return List.of(terms.min(), terms.max(), terms.prior());
    }

    private final class Rows extends AbstractTableModel {
        private static final long serialVersionUID = 1L;

        @Override
        public int getRowCount() {
            return shown.size();
        }

        @Override
        public int getColumnCount() {
            return COLUMNS.size();
        }

        @Override
        public String getColumnName(int column) {
            return COLUMNS.get(column);
        }

        @Override
        public Class<?> getColumnClass(int column) {
            return column == 0 ? Boolean.class : Object.class;
        }

        @Override
        public Object getValueAt(int place, int column) {
            Row row = shown.get(place);
            return switch (column) {
                case 0 -> row.terms.isPresent();
                case 1 -> row.address;
                case 2 ->
                    row.candidate
                            .map(candidate -> Wording.rounded(candidate.value()))
                            .orElse("");
                default ->
                    row.terms
                            .map(terms -> cells(terms).get(column - FIRST_TERM))
                            .orElse("");
            };
        }

        @Override
        public boolean isCellEditable(int place, int column) {
            return column == 0
                    || (column >= FIRST_TERM && shown.get(place).terms.isPresent());
        }

        @Override
        public void setValueAt(Object value, int place, int column) {
            Row row = shown.get(place);
            if (column == 0 && !value.equals(row.terms.isPresent())) {
                error.show(
                        table,
                        open.edits
                                .perform(draft -> {
                                    if (row.terms.isPresent()) {
                                        FitEdits.remove(draft, row.address);
                                    } else {
                                        FitEdits.set(
                                                draft,
                                                row.address,
                                                FitEdits.Terms.of(row.candidate
                                                        .orElseThrow()
                                                        .usual()));
                                    }
                                })
                                .map(Notice::reason));
            }
        }
    }
}
