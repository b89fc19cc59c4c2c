import { ChartView, unpackCharts } from "./chart.js";

const figures = document.querySelectorAll("figure");
for (const [index, chart] of unpackCharts(JSON.parse(document.getElementById("charts")?.textContent ?? "")).entries()) {
  await new ChartView(figures[index]).show(chart);

  // Lets the page show each plot as it is ready.
  await new Promise((resolve) => setTimeout(resolve));
}
document.body.dataset.drawn = "all";
