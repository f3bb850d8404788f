package cordon.desktop.policies;

import com.formdev.flatlaf.FlatClientProperties;
import cordon.desktop.edit.Draft;
import cordon.desktop.edit.PeopleEdits;
import cordon.desktop.edit.PolicyBar;
import cordon.desktop.edit.PolicyEdits;
import cordon.desktop.edit.TypedDay;
import cordon.desktop.edit.TypedNumber;
import cordon.desktop.edit.VariantEdits;
import cordon.desktop.state.Notice;
import cordon.desktop.state.OpenScenario;
import cordon.desktop.widgets.LabelledComboBox;
import cordon.desktop.widgets.Sheet;
import cordon.desktop.widgets.SheetHost;
import cordon.desktop.widgets.ValueField;
import cordon.desktop.widgets.Widgets;
import cordon.engine.common.problem.Limits;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Wording;
import cordon.engine.intervention.ControlMeasure;
import cordon.engine.intervention.Effect;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.model.Regions;
import cordon.engine.scenario.Calendar;
import cordon.engine.scenario.ResolvedScenario;
import cordon.sdk.Range;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JCheckBox;
import javax.swing.JPanel;

/** The form of one policy. Each field takes effect when it is entered, and follows the bar when that is dragged. */
final class PolicyForm {
    private static final String ALIKE = "Everyone alike";
    private static final String ALL_SETTINGS = "All settings";

    private final OpenScenario open;
    private final SheetHost sheets;
    private final Consumer<Location> showScript;
    private final List<Consumer<PolicyBar>> followers = new ArrayList<>();
    private Optional<PolicyBar> shown = Optional.empty();
    private Runnable close = () -> {};

    PolicyForm(OpenScenario open, SheetHost sheets, Consumer<Location> showScript) {
        this.open = open;
        this.sheets = sheets;
        this.showScript = showScript;
    }

    void open(PolicyBar bar) {
        Sheet sheet = sheets.openBeside(
                bar.variant() == 0 ? "Policy" : "Policy of " + bar.scenario().variant());
        shown = Optional.of(bar);
        followers.clear();
        close = () -> {
            sheet.closeUnless(Optional.empty());
            shown = Optional.empty();
        };
        sheet.button("Done", close).putClientProperty(FlatClientProperties.STYLE, Widgets.MAIN_BUTTON);
        Effect effect = bar.effect().orElse(null);
        if (effect == null) {
            sheet.help("A script works out when " + Wording.quote(bar.name())
                    + " is in force, by a condition or in a loop. Change it there.");
            bar.scenario().scripts().stream()
                    .limit(1)
                    .forEach(script -> sheet.button("Show the script", () -> showScript.accept(script.at(1))));
            return;
        }
        bar.sharing().ifPresent(text -> sheet.add(Widgets.asking(text)));
        field(sheet, "Name", "name", PolicyBar::name, (edits, typed) -> edits.set("name", typed));
        days(sheet, bar);
        if (effect.measure() instanceof ControlMeasure.Lockdown) {
            lockdown(sheet, bar);
        } else if (effect.measure() instanceof ControlMeasure.Travel) {
            share(
                    sheet,
                    "Commuters who stay at home",
                    "reduce",
                    now -> measure(now, ControlMeasure.Travel.class).reduce());
        } else if (effect.measure() instanceof ControlMeasure.Adjustment change) {
            String name = bar.scenario()
                    .description()
                    .parameters()
                    .get(change.parameter())
                    .name();
            number(
                    sheet,
                    change.multiplies() ? "Factor on " + name : "Value of " + name,
                    change.multiplies() ? "by" : "to",
                    now -> measure(now, ControlMeasure.Adjustment.class).number());
            groups(
                    sheet,
                    bar,
                    now -> measure(now, ControlMeasure.Adjustment.class).groups());
        } else {
            vaccination(sheet, bar);
        }
        regions(sheet, bar);
        sheet.button("Remove", () -> sheet.closeUnless(perform(PolicyEdits::remove)));
        if (bar.isWholeScriptOfBaseline()) {
            sheet.button("Make it a variant", () -> {
                Optional<Problem> refusal = perform(edits -> new VariantEdits(edits.draft()).keep(edits.bar()));
                sheet.closeUnless(refusal);
                if (refusal.isEmpty()) {
                    open.document.say(
                            "The baseline no longer has this policy. Compare shows what the new variant averts.");
                }
            });
        }
        JPanel link = Widgets.clear("insets 6 0 0 0", "");
        link.add(Widgets.quiet("Show the script", "Show the script", () -> showScript.accept(effect.location())));
        sheet.add(link);
        follow(List.of(bar));
    }

    boolean isOpen() {
        return shown.isPresent();
    }

    /** Shows the policy as it now is, or closes if it is gone. */
    void follow(List<PolicyBar> bars) {
        shown = shown.flatMap(old -> bars.stream()
                .filter(bar ->
                        bar.identity().equals(old.identity()) && kind(bar).equals(kind(old)))
                .findFirst());
        shown.ifPresentOrElse(bar -> followers.forEach(follower -> follower.accept(bar)), close);
    }

    private static Optional<Class<?>> kind(PolicyBar bar) {
        return bar.effect().map(effect -> effect.measure().getClass());
    }

    private void days(Sheet sheet, PolicyBar bar) {
        Calendar calendar = bar.scenario().calendar();
        PolicyBar.Grip start = bar.code("days").isPresent() ? PolicyBar.Grip.WHOLE : PolicyBar.Grip.START;
        field(sheet, "From", "from", now -> ResolvedScenario.key(now.from(), calendar), (edits, typed) -> {
            int from = TypedDay.in("From", typed, calendar);
            if (from < calendar.firstDay()
                    || from > calendar.lastDay()
                    || (start == PolicyBar.Grip.START && from >= edits.bar().until())) {
                throw Draft.refusal("From", "It must begin within the run, and before it ends.");
            }
            edits.move(start, from, edits.bar().until());
        });
        field(
                sheet,
                "Days",
                bar.code("days").isPresent() ? "days" : "until",
                now -> now.until() == Integer.MAX_VALUE ? "" : Integer.toString(now.until() - now.from()),
                (edits, typed) -> {
                    if (typed.isEmpty()) {
                        edits.leaveOpen();
                        return;
                    }
                    int days = (int) Scalar.of(TypedNumber.in("Days", typed), Location.of("Days"))
                            .whole("the days", 1, Limits.DAYS);
                    edits.move(
                            PolicyBar.Grip.END, edits.bar().from(), edits.bar().from() + days);
                });
        sheet.help("Leave it empty to go on to the end.");
    }

    private void lockdown(Sheet sheet, PolicyBar bar) {
        share(
                sheet,
                "Transmission removed",
                "reduce",
                now -> measure(now, ControlMeasure.Lockdown.class).reduce());
        groups(sheet, bar, now -> measure(now, ControlMeasure.Lockdown.class).groups());
        Set<String> settings = bar.scenario().contacts().settings().keySet();
        if (!settings.isEmpty()) {
            LabelledComboBox setting = sheet.choice(
                    "Setting",
                    Stream.concat(Stream.of(ALL_SETTINGS), settings.stream()).toList(),
                    ALL_SETTINGS,
                    () -> {});
            setting.onChoice(() ->
                    sheet.show(perform(edits -> edits.set("setting", setting.index() == 0 ? "" : setting.chosen()))));
            setting.box.setEnabled(bar.canSet("setting"));
            followers.add(now -> setting.select(Objects.requireNonNullElse(
                    measure(now, ControlMeasure.Lockdown.class).setting(), ALL_SETTINGS)));
        }
    }

    private void vaccination(Sheet sheet, PolicyBar bar) {
        Function<PolicyBar, ControlMeasure.Vaccination> of = now -> measure(now, ControlMeasure.Vaccination.class);
        number(sheet, "Doses a day", "dosesPerDay", now -> of.apply(now).dosesPerDay());
        if (of.apply(bar).among().isEmpty()) {
            sheet.help("They go only to people who are still susceptible.");
        }
        share(sheet, "Doses that protect", "efficacy", now -> of.apply(now).efficacy());
        if (Set.copyOf(of.apply(bar).coverage()).size() == 1
                && of.apply(bar).coverage().get(0) <= 1) {
            share(
                    sheet,
                    "People who accept a dose",
                    "coverage",
                    now -> of.apply(now).coverage().get(0));
        }
        List<String> groups = bar.scenario().groups().names();
        if (groups.size() < 2) {
            return;
        }
        Function<PolicyBar, String> order = now -> of.apply(now).priority().isEmpty()
                ? ALIKE
                : of.apply(now).priority().stream().map(groups::get).collect(Collectors.joining(", "));
        ValueField typed = field(sheet, "Order of priority", "priority", order, (edits, text) -> {
            List<String> names = text.equalsIgnoreCase(ALIKE) ? List.of() : PeopleEdits.listed(text);
            names.forEach(name -> bar.scenario().groups().index(name, Location.of("")));
            edits.set("priority", names.stream().distinct().toList());
        });
        if (bar.canSet("priority")) {
            JPanel usual = Widgets.clear("insets 0, nogrid", "");
            List<String> reversed = new ArrayList<>(groups);
            Collections.reverse(reversed);
            Stream.of(reversed, groups, List.<String>of()).forEach(names -> {
                String title = names.isEmpty() ? ALIKE : names.get(0) + " first";
                usual.add(
                        Widgets.quiet(
                                title,
                                title,
                                () -> typed.error.show(
                                        typed.field,
                                        perform(edits -> edits.set("priority", names))
                                                .map(Notice::reason))),
                        "wmin 0");
            });
            sheet.add(usual);
            sheet.help("The groups in turn, with commas between. One that is left out gets nothing.");
        }
    }

    private void regions(Sheet sheet, PolicyBar bar) {
        Regions regions = bar.scenario().regions();
        if (regions.names().isEmpty()) {
            return;
        }
        Function<PolicyBar, List<String>> chosen = now -> measure(now, ControlMeasure.class).regions().stream()
                .sorted()
                .map(now.scenario().regions()::name)
                .toList();
        field(sheet, "Regions", "regions", now -> String.join(", ", chosen.apply(now)), (edits, typed) -> {
            List<String> names = regions.find(typed).isPresent() ? List.of(typed) : PeopleEdits.listed(typed);
            names.forEach(name -> regions.index(name, Location.of("")));
            edits.set("regions", names.stream().distinct().toList());
        });
        sheet.help("Their names, with commas between. Leave it empty for all regions.");
        LabelledComboBox more = sheet.choice(
                "Add a region",
                Stream.concat(
                                Stream.of(""),
                                IntStream.range(0, regions.count())
                                        .mapToObj(
                                                place -> bar.scenario().shapes().title(place, regions.name(place))))
                        .toList(),
                "",
                () -> {});
        more.box.setEnabled(bar.canSet("regions"));
        more.onChoice(() -> {
            Stream<String> added =
                    Stream.of(more.index() - 1).filter(place -> place >= 0).map(regions::name).toList().stream();
            sheet.show(perform(edits -> edits.set(
                    "regions",
                    Stream.concat(chosen.apply(edits.bar()).stream(), added)
                            .distinct()
                            .toList())));
            more.select("");
        });
    }

    private void groups(Sheet sheet, PolicyBar bar, Function<PolicyBar, Set<Integer>> chosen) {
        List<String> names = bar.scenario().groups().names();
        if (names.size() < 2) {
            return;
        }
        JPanel boxes = sheet.add("Groups", Widgets.clear("insets 0, wrap 3, gapy 0", ""));
        List<JCheckBox> ticks = new ArrayList<>();
        for (String name : names) {
            JCheckBox tick = Widgets.check(
                    name,
                    true,
                    on -> sheet.show(perform(edits -> {
                        List<String> ticked = ticks.stream()
                                .filter(JCheckBox::isSelected)
                                .map(JCheckBox::getText)
                                .toList();
                        if (ticked.isEmpty()) {
                            throw Draft.refusal("Groups", "Tick at least one group.");
                        }
                        edits.set("groups", ticked.size() == names.size() ? List.of() : ticked);
                    })));
            tick.setEnabled(bar.canSet("groups"));
            ticks.add(tick);
            boxes.add(tick, "wmin 0");
        }
        followers.add(now -> IntStream.range(0, names.size())
                .forEach(g -> ticks.get(g)
                        .setSelected(
                                chosen.apply(now).isEmpty() || chosen.apply(now).contains(g))));
    }

    /** A share is shown in percent. It may be typed as 60%, as 60 or as 0.6. */
    private void share(Sheet sheet, String label, String option, ToDoubleFunction<PolicyBar> value) {
        field(
                sheet,
                label,
                option,
                now -> Wording.number(TypedNumber.rounded(100 * value.applyAsDouble(now), 8)) + "%",
                (edits, typed) -> {
                    double number = TypedNumber.in(label, typed);
                    double share = number > 1 && !typed.endsWith("%") ? TypedNumber.rounded(number / 100, 10) : number;
                    if (share < 0 || share > 1) {
                        throw Draft.refusal(label, "Give a share from 0% to 100%.");
                    }
                    edits.set(option, share);
                });
    }

    private void number(Sheet sheet, String label, String option, ToDoubleFunction<PolicyBar> value) {
        field(
                sheet,
                label,
                option,
                now -> Wording.number(value.applyAsDouble(now)),
                (edits, typed) -> edits.set(
                        option,
                        Scalar.inRange(
                                TypedNumber.in(label, typed),
                                "this",
                                new Range(0, Double.POSITIVE_INFINITY),
                                Location.of(label))));
    }

    private ValueField field(
            Sheet sheet,
            String label,
            String option,
            Function<PolicyBar, String> value,
            BiConsumer<PolicyEdits, String> change) {
        ValueField field = sheet.live(
                label,
                (old, typed) -> perform(edits -> change.accept(edits, typed)).map(Notice::reason));
        PolicyBar bar = shown.orElseThrow();
        field.field.setEnabled(bar.canSet(option));
        bar.code(option)
                .filter(code -> !bar.canSet(option) || code.startsWith("inputs"))
                .ifPresent(code -> sheet.help((bar.canSet(option) ? "This is " : "The script computes this: ") + code));
        followers.add(now -> field.show(value.apply(now)));
        return field;
    }

    private Optional<Problem> perform(Consumer<PolicyEdits> change) {
        return shown.flatMap(bar -> open.edits.perform(draft -> change.accept(new PolicyEdits(draft, bar))));
    }

    private static <T> T measure(PolicyBar bar, Class<T> kind) {
        return kind.cast(bar.effect().orElseThrow().measure());
    }
}
