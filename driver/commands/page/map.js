// The map of `s101-map serve`, and of a folder of tiles. chart.js gives CHART.
// All that comes from a chart is put in with textContent, and so stays text.
'use strict';

const CHOICES = ['palette', 'mode', 'text', 'safety'];
const STATUSES = {
  VALID: 'every file is accounted for',
  OUTDATED: 'a later state of a chart may exist',
  UNCHECKED: 'no file is missing, and each cell is checked when it is first shown',
};
const isServed = CHART.generation > 0;
const form = document.getElementById('choices');
const byId = id => document.getElementById(id);

function element(name, text, parent) {
  const made = document.createElement(name);
  made.textContent = text;
  return parent.appendChild(made);
}

function tell(problem) {
  byId('problem').textContent = problem;
  byId('problem').hidden = !problem;
}

async function fetchJson(address) {
  const response = await fetch(address);
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

function showStatus(chart) {
  const cells = `${chart.cells} ${chart.cells === 1 ? 'cell' : 'cells'}`;
  const words = STATUSES[chart.status] ? `: ${STATUSES[chart.status]}` : '';
  byId('status').textContent = `${cells}. ${chart.status}${words}.`;
  byId('status').classList.toggle('doubtful', chart.status === 'OUTDATED');
  const warnings = byId('warnings'), list = warnings.querySelector('ul');
  warnings.hidden = chart.warnings.length === 0;
  warnings.querySelector('summary').textContent = `Warnings (${chart.warnings.length})`;
  list.replaceChildren();
  for (const warning of chart.warnings) element('li', warning, list);
}

function tileAddress(more = {}) {
  const query = new URLSearchParams(more);
  for (const name of CHOICES)
    if (isServed && form[name].value !== String(CHART[name] ?? '')) query.set(name, form[name].value);
  return `${isServed ? 'tiles/' : ''}{z}/{x}/{y}.png${String(query) && '?'}${query}`;
}

// A folder has no deeper tiles than each place deserves, so a missing one is cut from one above.
const FolderTiles = L.GridLayer.extend({
  createTile({x, y, z}, done) {
    const canvas = Object.assign(document.createElement('canvas'), {width: 256, height: 256});
    const tryAbove = steps => {
      if (z - steps < CHART.minZoom) return done(null, canvas);
      const image = new Image(), count = 2 ** steps, side = 256 / count;
      image.onerror = () => tryAbove(steps + 1);
      image.onload = () => {
        canvas.getContext('2d')
          .drawImage(image, x % count * side, y % count * side, side, side, 0, 0, 256, 256);
        done(null, canvas);
      };
      image.src = `${z - steps}/${Math.floor(x / count)}/${Math.floor(y / count)}.png`;
    };
    setTimeout(tryAbove, 0, Math.max(z - CHART.maxZoom, 0));
    return canvas;
  },
});

const [west, south, east, north] = CHART.bounds;
const zooms = {minZoom: CHART.minZoom, maxZoom: Math.min(CHART.maxZoom + (isServed ? 3 : 1), 24)};
const map = L.map('map', {...zooms, attributionControl: false, fadeAnimation: false});
const tiles = isServed ? L.tileLayer('', zooms) : new FolderTiles(zooms);

// Under the same address, a browser would show the tiles that it has of an earlier chart.
const showTiles = () => tiles.setUrl(tileAddress({generation: CHART.generation}));

function showChoices() {
  if (!form.reportValidity()) return;
  document.body.className = form.palette.value;
  byId('address').textContent = new URL('.', location.href).href + tileAddress();
  tell('');
  if (isServed) showTiles();
}

function showScale() {
  const metresPerPixel = 40075016.686 * Math.cos(map.getCenter().lat * Math.PI / 180) /
    map.getPixelWorldBounds().getSize().x;
  const scale = Number((metresPerPixel * CHART.dpi / 0.0254).toPrecision(3));
  byId('scale').textContent = `1:${scale.toLocaleString('en')}`;
}

async function refreshStatus() {
  try {
    const chart = await fetchJson('chart.json');
    showStatus(chart);
    if (chart.generation !== CHART.generation) {
      CHART.generation = chart.generation;
      showTiles();
      byId('picked').replaceChildren();
    }
  } catch (error) {
    tell(`The chart may no longer be current: ${error.message}`);
  }
}

async function explainFailure({tile}) {
  try {
    await fetchJson(tile.src);
  } catch (error) {
    if (!(error instanceof SyntaxError)) tell(`Part of the chart is not drawn: ${error.message}`);
  }
}

function showFeature(feature, parent) {
  element('h2', feature.type, parent);
  const source = element('small', `${feature.cell}, edition ${feature.edition}, ` +
    `update ${feature.update} of ${feature.date}`, parent);
  if (feature.status !== 'VALID') {
    source.append(`, ${feature.status}`);
    source.className = 'doubtful';
  }
  const list = element('ul', '', parent);
  for (const {depth, name, value} of feature.attributes)
    element('li', value ? `${name}: ${value}` : name, list).style.marginLeft = `${depth}em`;
}

const spot = L.circleMarker([0, 0], {radius: 8, color: '#e38039', fill: false, interactive: false});

async function pick({latlng}) {
  const {lng, lat} = latlng.wrap(), panel = byId('picked');
  spot.setLatLng(latlng).addTo(map);
  try {
    const found = await fetchJson(`pick?lon=${lng}&lat=${lat}&zoom=${map.getZoom()}`);
    if (!spot.getLatLng().equals(latlng)) return;
    panel.replaceChildren();
    const shown = found.features.length < found.count ? `, of which the first ${found.features.length} follow` : '';
    element('p', `At ${lat.toFixed(5)}, ${lng.toFixed(5)}: ${found.count || 'no'} ` +
      `${found.count === 1 ? 'feature' : 'features'}${shown}.`, panel);
    for (const feature of found.features) showFeature(feature, panel);
  } catch (error) {
    panel.replaceChildren();
    tell(`Nothing could be looked up: ${error.message}`);
  }
}

document.title = byId('title').textContent = CHART.title;
for (const name of CHOICES) {
  form[name].value = CHART[name] ?? '';
  form[name].disabled = !isServed || CHART[name] === undefined;
}
form.addEventListener('change', showChoices);
form.addEventListener('submit', event => event.preventDefault());
showChoices();
showStatus(CHART);

const scale = Object.assign(L.control({position: 'bottomleft'}), {
  onAdd: () => Object.assign(document.createElement('div'), {id: 'scale'}),
});
map.addControl(L.control.scale({imperial: false})).addControl(scale).on('moveend', showScale);
map.fitBounds([[south, west], [north, east]]).addLayer(tiles);
if (isServed) {
  element('p', 'Click the chart to see what is there.', byId('picked'));
  map.on('click', pick);
  tiles.on('load', refreshStatus).on('tileerror', L.Util.throttle(explainFailure, 1000));
  setInterval(refreshStatus, 10000);
}
