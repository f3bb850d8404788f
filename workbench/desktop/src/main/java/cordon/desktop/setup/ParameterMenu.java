package cordon.desktop.setup;

import cordon.desktop.edit.ForecastEdits;
import cordon.desktop.edit.ParameterEdits;
import cordon.desktop.edit.TypedNumber;
import cordon.desktop.state.FormModel;
import cordon.desktop.state.Notice;
import cordon.desktop.state.OpenScenario;
import cordon.desktop.widgets.Sheet;
import cordon.desktop.widgets.SheetHost;
import cordon.desktop.widgets.Widgets;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Wording;
import cordon.engine.scenario.ParameterPart;
import cordon.engine.scenario.ResolvedScenario;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.Schedule;
import cordon.sdk.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JMenuItem;
import javax.swing.JTextField;

/** The other forms that a parameter can take: an R0, a duration, a schedule, or values by group. */
record ParameterMenu(OpenScenario open, SheetHost sheets) {
    private static final Pattern AS_R0 = Pattern.compile("(?i)r0\\s*[=:]?\\s*(.+)");
    private static final Pattern AS_DURATION = Pattern.compile("(?i)(.+?)\\s*(days?|d|weeks?|months?|years?)");
    private static final Map<Character, Double> DAYS_IN = Map.of('d', 1.0, 'w', 7.0, 'm', 365.25 / 12, 'y', 365.25);

    /** Returns the button for the value at an address, which shows its unit. */
    JButton button(String label, List<String> address, String unit) {
        return Widgets.menu(
                unit,
                "Forms of " + label,
                () -> open.document.editable().stream().flatMap(scenario -> items(scenario, address).stream()));
    }

    /** Takes what was typed for a parameter. That may be a number, "R0 2.5" for the transmission, or "7 days" for a rate. */
    Optional<String> enter(FormModel.Slider row, String shown, String typed) {
        List<String> address = row.address();
        String name = address.get(1);
        Scenario scenario = open.document.editable().orElse(null);
        if (scenario == null || !address.get(0).equals("parameters") || typed.isEmpty()) {
            return open.edits.enter(address, shown, typed);
        }
        Matcher r0 = AS_R0.matcher(typed);
        if (r0.matches() && takesR0(scenario, name)) {
            return open.edits
                    .perform(draft -> new ParameterEdits(draft, name).asR0(TypedNumber.in(name, r0.group(1))))
                    .map(Notice::reason);
        }
        Matcher days = AS_DURATION.matcher(typed);
        if (!row.duration() && !(days.matches() && ParameterEdits.isRate(scenario, parameter(scenario, name)))) {
            return open.edits.enter(address, shown, typed);
        }
        Optional<String> refusal = TypedNumber.spelt(days.matches() ? days.group(1) : typed)
                .filter(number -> Double.parseDouble(number) > 0)
                .map(number -> days.matches()
                        ? Wording.number(Double.parseDouble(number)
                                * DAYS_IN.getOrDefault(
                                        Character.toLowerCase(days.group(2).charAt(0)), 1.0))
                        : number)
                .map(number -> open.edits.enter(address, shown, "1/" + number))
                .orElse(Optional.of("A duration is a number of days above 0."));
        if (refusal.isEmpty()) {
            asDuration(name, true);
        }
        return refusal;
    }

    private List<JMenuItem> items(Scenario scenario, List<String> address) {
        String name = address.get(1);
        Parameter parameter = parameter(scenario, name);
        Schedule schedule = ParameterEdits.schedule(scenario, name);
        boolean byGroup = address.size() > 2 && scenario.groups().names().contains(address.get(address.size() - 1));
        List<JMenuItem> items = new ArrayList<>();
        BiConsumer<String, Consumer<ParameterEdits>> offer = (title, action) -> items.add(Widgets.item(
                title, () -> open.edits.performOrSay(draft -> action.accept(new ParameterEdits(draft, name)))));
        if (takesR0(scenario, name) && !schedule.asksForR0()) {
            offer.accept("Give R0 instead", ParameterEdits::asR0);
        }
        if (ParameterEdits.isRate(scenario, parameter) && !byGroup && !schedule.asksForR0()) {
            boolean duration = open.document.durations.get().contains(name);
            items.add(Widgets.item(
                    duration ? "Give a rate instead" : "Give a duration instead", () -> asDuration(name, !duration)));
        }
        if (address.size() > 2) {
            offer.accept(
                    schedule.asksForR0() && schedule.days().size() == 1
                            ? "Give " + name + " itself"
                            : "One number for all",
                    ParameterEdits::asOneNumber);
        }
        if (schedule.times().isEmpty()) {
            items.add(Widgets.item("Change from a day...", () -> change(scenario, name, schedule)));
            schedule.days().stream()
                    .filter(day -> day != Schedule.START)
                    .limit(20)
                    .forEach(day -> offer.accept(
                            "Remove the change of " + scenario.calendar().describe(day),
                            edits -> edits.removeChange(day)));
            if (parameter.byGroup() && scenario.groups().count() > 1 && !byGroup) {
                offer.accept("A value for each group", ParameterEdits::byGroup);
            }
        }
        Optional<List<String>> walk = ForecastEdits.walk(scenario, name);
        items.add(Widgets.item(
                walk.isPresent() ? "Change how it drifts..." : "Let it drift...",
                () -> drift(name, walk.orElse(ForecastEdits.USUAL_WALK))));
        if (walk.isPresent()) {
            items.add(Widgets.item(
                    "Stop its drift", () -> open.edits.performOrSay(draft -> ForecastEdits.removeWalk(draft, name))));
        }
        return items;
    }

    private void drift(String name, List<String> offered) {
        Sheet sheet = sheets.open("Let " + name + " drift");
        List<JTextField> fields = List.of(
                sheet.text(ForecastEdits.EVERY, offered.get(0)),
                sheet.text(ForecastEdits.SD, offered.get(1)),
                sheet.text(ForecastEdits.MEMORY, offered.get(2)));
        sheet.help("In each period " + name
                + " takes a random step; 0.1 is about 10%. With a memory below 1 it returns toward its level. "
                + "A fit finds the past steps, and a forecast draws the coming ones.");
        sheet.submit(
                "Apply",
                answer -> answer.accept(open.edits.perform(draft -> ForecastEdits.setWalk(
                        draft, name, fields.stream().map(JTextField::getText).toList()))));
    }

    private void change(Scenario scenario, String name, Schedule schedule) {
        Sheet sheet = sheets.open("Change " + name + " from a day");
        int middle = scenario.calendar().lastDay() / 2;
        OptionalDouble r0 = schedule.r0On(Schedule.START);
        JTextField day = sheet.text(ParameterEdits.DAY, ResolvedScenario.key(middle, scenario.calendar()));
        JTextField value = sheet.text(ParameterEdits.VALUE, Wording.number(r0.orElse(schedule.on(middle)[0])));
        sheet.help((r0.isPresent() ? "The R0 that holds" : "The value of " + name + " that holds")
                + " from that day until the next change.");
        sheet.submit(
                "Add",
                answer -> answer.accept(open.edits.perform(
                        draft -> new ParameterEdits(draft, name).changeFrom(day.getText(), value.getText()))));
    }

    private void asDuration(String name, boolean duration) {
        open.document.durations.set(Stream.concat(
                        open.document.durations.get().stream().filter(other -> !other.equals(name)),
                        Stream.of(name).filter(own -> duration))
                .collect(Collectors.toUnmodifiableSet()));
    }

    private static boolean takesR0(Scenario scenario, String name) {
        return ParameterEdits.transmission(scenario).equals(Optional.of(name))
                && ParameterEdits.isSingle(ParameterEdits.schedule(scenario, name));
    }

    private static Parameter parameter(Scenario scenario, String name) {
        return scenario.description()
                .parameters()
                .get(ParameterPart.indexOf(name, scenario.description(), Location.of(name)));
    }
}
