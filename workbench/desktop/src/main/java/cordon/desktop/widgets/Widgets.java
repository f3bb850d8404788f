package cordon.desktop.widgets;

import com.formdev.flatlaf.FlatClientProperties;
import com.formdev.flatlaf.FlatLaf;
import com.formdev.flatlaf.util.SystemInfo;
import com.formdev.flatlaf.util.UIScale;
import cordon.charts.Theme;
import cordon.desktop.state.ObservableValue;
import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.FontMetrics;
import java.awt.KeyboardFocusManager;
import java.awt.Rectangle;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.awt.event.HierarchyEvent;
import java.awt.event.InputEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JMenuItem;
import javax.swing.JPanel;
import javax.swing.JPopupMenu;
import javax.swing.JScrollPane;
import javax.swing.JTable;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.KeyStroke;
import javax.swing.ScrollPaneConstants;
import javax.swing.Scrollable;
import javax.swing.SwingConstants;
import javax.swing.SwingUtilities;
import javax.swing.table.DefaultTableCellRenderer;
import javax.swing.table.TableCellRenderer;
import javax.swing.table.TableModel;
import javax.swing.text.DefaultCaret;
import javax.swing.text.JTextComponent;
import net.miginfocom.swing.MigLayout;

/** Controls that show any text as text. Left to itself, Swing would render a name that begins with an HTML tag. */
public final class Widgets {
    /** The style of the button that is the usual next step. */
    public static final String MAIN_BUTTON =
            "background: $Component.accentColor; foreground: #FFFFFF; borderColor: $Component.accentColor; focusedBackground: $Component.accentColor; hoverBackground: darken($Component.accentColor,5%)";

    /** The style of a panel that asks something. */
    public static final String ASKING = "[light]background: #FFF4CE; [dark]background: #4D4526";

    private Widgets() {}

    /** Returns a message with a capital, as it is where no file and line stand before it. */
    public static String sentence(String message) {
        return message.matches("(?s)(the|a|an|this|these|there|that|each|no|day|week|it|contacts|population) .*")
                ? Character.toUpperCase(message.charAt(0)) + message.substring(1)
                : message;
    }

    public static Theme theme() {
        return FlatLaf.isLafDark() ? Theme.DARK : Theme.LIGHT;
    }

    /** Returns a panel in the colour of the charts' paper. */
    public static JPanel paper(String layout, String columns, String rows) {
        JPanel panel = new JPanel(new MigLayout(layout, columns, rows));
        panel.putClientProperty(FlatClientProperties.STYLE, "[light]background: #FFFFFF; [dark]background: #2B2D30");
        return panel;
    }

    /** Returns a panel that lets what is behind it show. */
    public static JPanel clear(String layout, String columns) {
        JPanel panel = new JPanel(new MigLayout(layout, columns));
        panel.setOpaque(false);
        return panel;
    }

    /** Returns a panel for one component, whose size is set from outside. A change within it lays out nothing else. */
    public static JPanel selfContained() {
        return new JPanel(new BorderLayout()) {
            private static final long serialVersionUID = 1L;

            @Override
            public boolean isValidateRoot() {
                return true;
            }
        };
    }

    /** Returns a label in a FlatLaf style, such as {@code font: +4 bold}. */
    public static JLabel label(String text, String style) {
        JLabel label = plain(new JLabel());
        label.putClientProperty(FlatClientProperties.STYLE, style);
        label.setText(text);
        return label;
    }

    public static JLabel faint(String text) {
        return label(text, "foreground: fade($Label.foreground,70%)");
    }

    /** Returns text that wraps, and can be selected but not changed. */
    public static JTextArea paragraph(String text) {
        JTextArea area = new JTextArea();
        ((DefaultCaret) area.getCaret()).setUpdatePolicy(DefaultCaret.NEVER_UPDATE);
        area.setText(text);
        area.setEditable(false);
        area.setFocusable(false);
        area.setLineWrap(true);
        area.setWrapStyleWord(true);
        area.setOpaque(false);
        area.setBorder(BorderFactory.createEmptyBorder());
        return area;
    }

    /** Returns a line or two of help. */
    public static JTextArea help(String text) {
        JTextArea area = paragraph(text);
        area.putClientProperty(FlatClientProperties.STYLE, "font: -1; foreground: fade($Label.foreground,65%)");
        return area;
    }

    /** Returns a paragraph that stands out, in a panel to which its answers can be added. */
    public static JPanel asking(String text) {
        JPanel card = new JPanel(new MigLayout("insets 6 8 6 8, wrap, fillx, gapy 3", "[grow, fill]"));
        card.putClientProperty(FlatClientProperties.STYLE, ASKING);
        card.add(named(paragraph(text), "Question"), "wmin 0");
        return card;
    }

    public static JButton button(String text, Runnable action) {
        JButton button = named(plain(new JButton()), text);
        button.setText(text);
        button.addActionListener(event -> action.run());
        return button;
    }

    /** Returns a button without a border, for what is offered and not asked for. */
    public static JButton quiet(String text, String name, Runnable action) {
        JButton button = named(button(text, action), name);
        button.putClientProperty(FlatClientProperties.BUTTON_TYPE, FlatClientProperties.BUTTON_TYPE_BORDERLESS);
        button.putClientProperty(
                FlatClientProperties.STYLE,
                "font: -1; foreground: $Component.linkColor; toolbar.margin: 1,3,1,3; margin: 1,3,1,3; toolbar.focusWidth: 1.5; minimumWidth: 0");
        return button;
    }

    /** Returns a quiet button that opens a menu, whose items are made when it does. */
    public static JButton menu(String text, String name, Supplier<Stream<JMenuItem>> items) {
        JButton button = quiet((text + " \u25BE").strip(), name, () -> {});
        button.addActionListener(event -> {
            TypedEdits.enterWithin(button.getRootPane());
            JPopupMenu menu = new JPopupMenu();
            items.get().forEach(menu::add);
            menu.show(button, Math.min(0, button.getWidth() - menu.getPreferredSize().width), button.getHeight());
        });
        return button;
    }

    public static JMenuItem item(String text, Runnable action) {
        JMenuItem item = named(plain(new JMenuItem()), text);
        item.setText(text);
        item.addActionListener(event -> action.run());
        return item;
    }

    public static void onClick(JComponent control, Runnable action) {
        control.addMouseListener(new MouseAdapter() {
            @Override
            public void mouseClicked(MouseEvent event) {
                action.run();
            }
        });
    }

    /** Does something when a field is left, or Enter is pressed in it. */
    public static void onEntry(JTextField field, Runnable enter) {
        field.addActionListener(event -> enter.run());
        field.addFocusListener(new FocusAdapter() {
            @Override
            public void focusLost(FocusEvent event) {
                if (!event.isTemporary()) {
                    enter.run();
                }
            }
        });
    }

    /** Does something whenever a field's text changes. */
    public static void onTyping(JTextComponent field, Runnable action) {
        field.getDocument().addUndoableEditListener(event -> SwingUtilities.invokeLater(action));
    }

    public static JCheckBox check(String text, boolean selected, Consumer<Boolean> action) {
        JCheckBox box = named(plain(new JCheckBox()), text);
        box.setText(text);
        box.setSelected(selected);
        box.setOpaque(false);
        box.addActionListener(event -> action.accept(box.isSelected()));
        return box;
    }

    /** Returns a table whose cells are text. Columns from {@code firstNumber} on are set to the right. */
    public static JTable table(TableModel model, String name, int firstNumber) {
        JTable table = named(
                new JTable(model) {
                    private static final long serialVersionUID = 1L;

                    /** It scrolls sideways before it makes a column narrower than that may be. */
                    @Override
                    public boolean getScrollableTracksViewportWidth() {
                        return super.getScrollableTracksViewportWidth()
                                && getMinimumSize().width <= getParent().getWidth();
                    }
                },
                name);
        table.setDefaultRenderer(Object.class, plain(new DefaultTableCellRenderer() {
            private static final long serialVersionUID = 1L;

            @Override
            public Component getTableCellRendererComponent(
                    JTable owner, Object value, boolean selected, boolean focused, int row, int column) {
                setHorizontalAlignment(column >= firstNumber ? RIGHT : LEFT);
                return super.getTableCellRendererComponent(owner, value, selected, focused, row, column);
            }
        }));
        TableCellRenderer heading = table.getTableHeader().getDefaultRenderer();
        table.getTableHeader().setDefaultRenderer((owner, value, selected, focused, row, column) -> {
            JLabel label = (JLabel) heading.getTableCellRendererComponent(
                    owner, unmarked(String.valueOf(value)), selected, focused, row, column);
            label.setHorizontalAlignment(column >= firstNumber ? SwingConstants.RIGHT : SwingConstants.LEFT);
            return label;
        });
        table.getTableHeader().setReorderingAllowed(false);
        table.setFillsViewportHeight(true);
        // Tab moves on to the next control, and the arrow keys move between the cells.
        table.setFocusTraversalKeys(KeyboardFocusManager.FORWARD_TRAVERSAL_KEYS, null);
        table.setFocusTraversalKeys(KeyboardFocusManager.BACKWARD_TRAVERSAL_KEYS, null);
        return table;
    }

    public static JScrollPane scrolled(JComponent content) {
        JScrollPane scroll = new JScrollPane(content);
        scroll.setBorder(BorderFactory.createEmptyBorder());
        scroll.getVerticalScrollBar().setUnitIncrement(16);
        return scroll;
    }

    /** Keeps each column of a small table as wide as its cells, so that no number is clipped, and makes room for some rows. */
    public static void fit(JTable table, int mostRows) {
        FontMetrics metrics = table.getFontMetrics(table.getFont());
        for (int column = 0; column < table.getColumnCount(); column++) {
            int own = column;
            int width = UIScale.scale(14)
                    + Stream.concat(
                                    Stream.of(table.getColumnName(column)),
                                    IntStream.range(0, table.getRowCount())
                                            .mapToObj(row -> table.getValueAt(row, own))
                                            .filter(String.class::isInstance)
                                            .map(String::valueOf))
                            .mapToInt(metrics::stringWidth)
                            .max()
                            .orElse(0);
            table.getColumnModel().getColumn(column).setMinWidth(width);
            table.getColumnModel().getColumn(column).setPreferredWidth(width);
        }
        table.setPreferredScrollableViewportSize(
                new Dimension(0, Math.min(mostRows, table.getRowCount()) * table.getRowHeight() + UIScale.scale(10)));
    }

    /** Returns a panel that scrolls up and down, and is as wide as its place. */
    public static JScrollPane column(JPanel content) {
        JScrollPane scroll = scrolled(new Column(content));
        scroll.setHorizontalScrollBarPolicy(ScrollPaneConstants.HORIZONTAL_SCROLLBAR_NEVER);
        return scroll;
    }

    /** Returns a text for a tab's title or a tool tip, which cannot be kept from being rendered. */
    public static String unmarked(String text) {
        return text.startsWith("<") ? " " + text : text;
    }

    /** Names a control for screen readers, and for tests. */
    public static <T extends JComponent> T named(T control, String name) {
        control.setName(name);
        control.getAccessibleContext().setAccessibleName(name);
        return control;
    }

    public static <T extends JComponent> T plain(T control) {
        control.putClientProperty("html.disable", true);
        return control;
    }

    /** Binds a key for a control that has the focus. */
    public static void bind(JComponent control, KeyStroke key, Runnable action) {
        control.registerKeyboardAction(event -> action.run(), key, JComponent.WHEN_FOCUSED);
    }

    /** Returns a key with Ctrl, or on a Mac with Command. */
    public static KeyStroke shortcut(int key, int more) {
        return KeyStroke.getKeyStroke(
                key, (SystemInfo.isMacOS ? InputEvent.META_DOWN_MASK : InputEvent.CTRL_DOWN_MASK) | more);
    }

    /** Calls {@code update} for each change of some values while a view is on the screen, and when it comes there. */
    public static void whileShown(JComponent view, Runnable update, ObservableValue<?>... values) {
        Runnable ifShown = () -> {
            if (view.isShowing()) {
                update.run();
            }
        };
        Stream.of(values).forEach(value -> value.listen(changed -> ifShown.run()));
        view.addHierarchyListener(event -> {
            if ((event.getChangeFlags() & HierarchyEvent.SHOWING_CHANGED) != 0) {
                SwingUtilities.invokeLater(ifShown);
            }
        });
        view.addPropertyChangeListener("UI", event -> SwingUtilities.invokeLater(ifShown));
    }

    public static void refresh(JComponent changed) {
        changed.revalidate();
        changed.repaint();
    }

    private static final class Column extends JPanel implements Scrollable {
        private static final long serialVersionUID = 1L;

        Column(JPanel content) {
            super(new BorderLayout());
            add(content);
        }

        @Override
        public Dimension getPreferredScrollableViewportSize() {
            return getPreferredSize();
        }

        @Override
        public int getScrollableUnitIncrement(Rectangle visible, int orientation, int direction) {
            return 16;
        }

        @Override
        public int getScrollableBlockIncrement(Rectangle visible, int orientation, int direction) {
            return visible.height;
        }

        @Override
        public boolean getScrollableTracksViewportWidth() {
            return true;
        }

        @Override
        public boolean getScrollableTracksViewportHeight() {
            return getParent().getHeight() > getPreferredSize().height;
        }
    }
}
