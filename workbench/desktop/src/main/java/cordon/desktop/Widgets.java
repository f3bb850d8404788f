package cordon.desktop;

import com.formdev.flatlaf.FlatClientProperties;
import com.formdev.flatlaf.FlatLaf;
import cordon.charts.Theme;
import java.awt.Component;
import javax.swing.BorderFactory;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JTabbedPane;
import javax.swing.JTextArea;

/** Controls that show any text as text. Left to itself, Swing would render a name that begins with an HTML tag. */
final class Widgets {
    private Widgets() {}

    static Theme theme() {
        return FlatLaf.isLafDark() ? Theme.DARK : Theme.LIGHT;
    }

    /** Returns a label in a FlatLaf style, such as {@code font: +4 bold}. */
    static JLabel label(String text, String style) {
        JLabel label = plain(new JLabel());
        label.putClientProperty(FlatClientProperties.STYLE, style);
        label.setText(text);
        return label;
    }

    static JLabel faint(String text) {
        return label(text, "foreground: fade($Label.foreground,70%)");
    }

    /** Returns text that wraps, and can be selected but not changed. */
    static JTextArea paragraph(String text) {
        JTextArea area = new JTextArea(text);
        area.setEditable(false);
        area.setLineWrap(true);
        area.setWrapStyleWord(true);
        area.setOpaque(false);
        area.setBorder(BorderFactory.createEmptyBorder());
        return area;
    }

    static JButton button(String text, String name, Runnable action) {
        JButton button = plain(new JButton());
        button.setText(text);
        button.setName(name);
        button.addActionListener(event -> action.run());
        return button;
    }

    static JComboBox<String> choice(String name) {
        JComboBox<String> box = named(new JComboBox<>(), name);
        box.setRenderer(plain(new DefaultListCellRenderer()));
        box.setMaximumRowCount(20);
        return box;
    }

    static void addTab(JTabbedPane tabs, String title, Component content) {
        // A tab's own title cannot be kept from being rendered, so one that could pass for HTML is set off by a space.
        tabs.addTab(title.startsWith("<") ? " " + title : title, content);
    }

    /** Names a control for screen readers, and for tests. */
    static <T extends JComponent> T named(T control, String name) {
        control.setName(name);
        control.getAccessibleContext().setAccessibleName(name);
        return control;
    }

    private static <T extends JComponent> T plain(T control) {
        control.putClientProperty("html.disable", true);
        return control;
    }
}
