package cordon.desktop.results;

import cordon.desktop.state.AppliedFit;
import cordon.desktop.state.Document;
import cordon.desktop.widgets.Widgets;
import javax.swing.JCheckBox;

/** The tick that gives all results the bands of a fit. It is there once a fit with draws has been applied. */
final class BandsSwitch {
    private BandsSwitch() {}

    static JCheckBox of(Document document) {
        JCheckBox tick = Widgets.check("Fit's bands", false, document::showBands);
        tick.setToolTipText("Runs every variant over draws from the fit's posterior");
        document.posterior.listen(posterior -> {
            tick.setVisible(posterior.isPresent());
            tick.setSelected(posterior.filter(AppliedFit::shown).isPresent());
        });
        return tick;
    }
}
