//! Line plots as SVG, with a logarithmic y axis.

use anyhow::Result;
use batchlayout_io::OutputFile;
use plotters::prelude::*;

use super::harness::{Bench, slug};

/// Okabe and Ito's colours, which suit colour-blind readers.
const COLOURS: [RGBColor; 6] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(0, 0, 0),
];

pub type Series = (String, Vec<(f64, f64)>);

/// Saves a plot and links it from the report. `axes` are the names of x and y.
pub fn plot(bench: &mut Bench, title: &str, axes: [&str; 2], series: &[Series]) -> Result<()> {
    let range = |values: &mut dyn Iterator<Item = f64>| {
        values.fold((f64::MAX, f64::MIN), |(low, high), value| (low.min(value), high.max(value)))
    };
    let points = || series.iter().flat_map(|(_, points)| points).filter(|point| point.1 > 0.0);
    if points().next().is_none() {
        return Ok(());
    }
    let (_, right) = range(&mut points().map(|p| p.0));
    let (low, high) = range(&mut points().map(|p| p.1));
    let mut svg = String::new();
    {
        let area = SVGBackend::with_string(&mut svg, (720, 440)).into_drawing_area();
        area.fill(&WHITE)?;
        let decades = 10f64.powf(low.log10().floor())..10f64.powf(high.log10().floor() + 1.0);
        let mut chart = (ChartBuilder::on(&area).caption(title, ("sans-serif", 20)).margin(16))
            .x_label_area_size(44)
            .y_label_area_size(64)
            .build_cartesian_2d(0.0..1.03 * right, decades.log_scale())?;
        (chart.configure_mesh().x_desc(axes[0]).y_desc(axes[1]).label_style(("sans-serif", 15)))
            .x_labels((right as usize + 2).min(8))
            .x_label_formatter(&|x| format!("{x}"))
            .y_label_formatter(&|y| format!("{y:.0e}"))
            .light_line_style(TRANSPARENT)
            .draw()?;
        for ((name, points), colour) in series.iter().zip(COLOURS.iter().cycle()) {
            let shown = points.iter().copied().filter(|point| point.1 > 0.0);
            let line = LineSeries::new(shown, colour.filled().stroke_width(2))
                .point_size(if points.len() < 20 { 3 } else { 0 });
            chart
                .draw_series(line)?
                .label(name)
                .legend(|(x, y)| PathElement::new([(x, y), (x + 18, y)], colour.stroke_width(3)));
        }
        let rises = points().next().map(|p| p.1) < points().next_back().map(|p| p.1);
        let free_corner =
            if rises { SeriesLabelPosition::LowerRight } else { SeriesLabelPosition::UpperRight };
        (chart.configure_series_labels().position(free_corner))
            .label_font(("sans-serif", 15))
            .background_style(WHITE.mix(0.85))
            .draw()?;
        area.present()?;
    }
    let name = format!("{}.svg", slug(&title.to_lowercase()));
    OutputFile::new(bench.args.out.join(&name))?.write(|out| out.write_all(svg.as_bytes()))?;
    bench.report.print(&format!("![{title}]({name})\n"));
    Ok(())
}
