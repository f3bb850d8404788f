package cordon.desktop.widgets;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JTabbedPane;
import javax.swing.SwingUtilities;

/** Tabs in a fixed order. Each is built when it is first needed, and is there only while it has something to show. */
public final class LazyTabs {
    public final JTabbedPane pane;

    private final List<Tab<?>> tabs = new ArrayList<>();
    private boolean arranging;

    /** One tab, whose view is a {@code T}. */
    public static final class Tab<T> {
        private final String title;
        private final Supplier<T> builder;
        private final Function<T, JComponent> component;
        private final BooleanSupplier useful;
        private final JPanel holder = Widgets.selfContained();
        private Optional<T> view = Optional.empty();
        private Optional<Supplier<CompletableFuture<?>>> preparation = Optional.empty();

        private Tab(String title, Supplier<T> builder, Function<T, JComponent> component, BooleanSupplier useful) {
            this.title = title;
            this.builder = builder;
            this.component = component;
            this.useful = useful;
        }

        /** Returns its view, which this builds if need be. */
        public T view() {
            if (view.isEmpty()) {
                view = Optional.of(builder.get());
                holder.add(component.apply(view.get()));
                Widgets.refresh(holder);
            }
            return view.get();
        }

        /** Has the view wait for some work, when its tab is selected. */
        public Tab<T> after(Supplier<CompletableFuture<?>> work) {
            preparation = Optional.of(work);
            return this;
        }

        private void build() {
            preparation
                    .filter(work -> view.isEmpty())
                    .ifPresentOrElse(
                            work -> {
                                var unused = work.get()
                                        .whenCompleteAsync((done, failure) -> view(), SwingUtilities::invokeLater);
                            },
                            this::view);
        }

        public Optional<T> ifBuilt() {
            return view;
        }
    }

    public LazyTabs(String name) {
        pane = Widgets.named(new JTabbedPane(), name);
        pane.setTabLayoutPolicy(JTabbedPane.SCROLL_TAB_LAYOUT);
        pane.addChangeListener(event -> {
            if (!arranging) {
                // The tab itself changes first, and its view follows in a turn of its own.
                SwingUtilities.invokeLater(() -> {
                    selected().ifPresent(Tab::build);
                    arrange();
                });
            }
        });
    }

    public <T> Tab<T> add(
            String title, Supplier<T> builder, Function<T, JComponent> component, BooleanSupplier useful) {
        Tab<T> tab = new Tab<>(title, builder, component, useful);
        tabs.add(tab);
        return tab;
    }

    public String selectedTitle() {
        return selected().map(tab -> tab.title).orElse("");
    }

    /** Selects a tab, even one that has nothing to show, and returns whether there is one of that title. */
    public boolean show(String title) {
        Optional<Tab<?>> wanted =
                tabs.stream().filter(tab -> tab.title.equals(title)).findFirst();
        wanted.ifPresent(tab -> {
            arrange(wanted);
            tab.view();
            pane.setSelectedComponent(tab.holder);
        });
        return wanted.isPresent();
    }

    /** Adds and removes tabs as they are useful. The selected one stays. */
    public void arrange() {
        boolean first = pane.getTabCount() == 0;
        arrange(Optional.empty());
        if (first) {
            SwingUtilities.invokeLater(() -> selected().ifPresent(Tab::build));
        }
    }

    private void arrange(Optional<Tab<?>> also) {
        arranging = true;
        int place = 0;
        for (Tab<?> tab : tabs) {
            boolean wanted =
                    selected().equals(Optional.of(tab)) || also.equals(Optional.of(tab)) || tab.useful.getAsBoolean();
            boolean there = pane.indexOfComponent(tab.holder) >= 0;
            if (wanted && !there) {
                // The theme may have changed while it was away.
                SwingUtilities.updateComponentTreeUI(tab.holder);
                pane.insertTab(tab.title, null, tab.holder, null, place);
            } else if (there && !wanted) {
                pane.remove(tab.holder);
            }
            place += wanted ? 1 : 0;
        }
        arranging = false;
    }

    private Optional<Tab<?>> selected() {
        return tabs.stream()
                .filter(tab -> tab.holder.equals(pane.getSelectedComponent()))
                .findFirst();
    }
}
