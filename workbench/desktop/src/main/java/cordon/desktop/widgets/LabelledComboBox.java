package cordon.desktop.widgets;

import java.util.List;
import javax.swing.DefaultComboBoxModel;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JPanel;

/** A labelled list to choose from, whose choices can be replaced without a word to its listener. */
public final class LabelledComboBox {
    public final JComboBox<String> box;
    private final JLabel label;
    private List<String> choices = List.of();
    private boolean filling;

    public LabelledComboBox(String name, Runnable chosen) {
        box = Widgets.named(new JComboBox<>(), name);
        box.setRenderer(Widgets.plain(new DefaultListCellRenderer()));
        box.setMaximumRowCount(20);
        onChoice(chosen);
        label = Widgets.faint(name);
        label.setLabelFor(box);
    }

    public void addTo(JPanel row) {
        row.add(label);
        row.add(box, "wmin min(pref,100), wmax 300, gapright 8");
    }

    /** Keeps what was chosen if it is still there, and otherwise takes the first. With no choice to make, it hides. */
    public void offer(List<String> offered) {
        if (!offered.equals(choices)) {
            String before = chosen();
            choices = offered;
            filling = true;
            box.setModel(new DefaultComboBoxModel<>(offered.toArray(String[]::new)));
            filling = false;
            select(before);
        }
        box.setVisible(offered.size() > 1);
        label.setVisible(offered.size() > 1);
    }

    public void select(String choice) {
        filling = true;
        box.setSelectedIndex(choices.isEmpty() ? -1 : Math.max(0, choices.indexOf(choice)));
        filling = false;
    }

    public int index() {
        return Math.max(0, box.getSelectedIndex());
    }

    public String chosen() {
        return choices.isEmpty() ? "" : choices.get(index());
    }

    /** Adds it to a layout that has a column of labels and one of controls. */
    public void addToForm(JPanel form) {
        form.add(label);
        form.add(box, "w 0:0:");
    }

    /** Does something more when the user chooses. */
    public void onChoice(Runnable chosen) {
        box.addActionListener(event -> {
            if (!filling) {
                chosen.run();
            }
        });
    }
}
