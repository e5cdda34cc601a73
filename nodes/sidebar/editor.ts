import 'uplot/dist/uPlot.min.css';
import './browser/sidebar.css';
import './browser/plot/plot.css';
import './browser/watch/watch.css';
import { SIDEBAR_TAB } from '../common/forms/dom';
import { Panel } from './browser/panel';
import { text } from './browser/parts/texts';

const SHOW = 'dtw:show-shapes';
let panel: Panel | undefined;

RED.plugins.registerPlugin('dtw-sidebar', {
  onadd() {
    panel = new Panel();
    RED.actions.add(SHOW, () => RED.sidebar.show(SIDEBAR_TAB));
    RED.sidebar.addTab({
      id: SIDEBAR_TAB,
      label: text('label'),
      name: text('name'),
      iconClass: 'fa fa-line-chart',
      content: panel.root,
      action: SHOW,
      pinned: true,
      enableOnEdit: true,
    });
  },
  onremove() {
    panel?.stop();
    RED.sidebar.removeTab(SIDEBAR_TAB);
  },
});
