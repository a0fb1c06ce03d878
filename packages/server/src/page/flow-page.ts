import type { PublicStatus } from 'trustweave';
import type { Reply } from '../route.js';
import { BROWSER_SCRIPT, browserStep } from './browser-step.js';
import { html, htmlPage } from './html-page.js';

const ANY_KIND = {
  created: 'Waiting for your wallet',
  EXPIRED: 'This link has expired. Ask for a new one.',
  ABORTED: 'This was cancelled.',
  NOT_FOUND: 'This link is not known, or is too old. Ask for a new one.',
};

const WORDING = {
  issuance: {
    title: 'A credential',
    lead: 'offers you',
    anonymousLead: 'You are offered',
    messages: {
      ...ANY_KIND,
      retrieved: 'Continue in your wallet',
      succeeded: 'The credential was sent to your wallet. You can close this page.',
      failed: 'The credential could not be issued. Ask for a new link.',
    },
  },
  presentation: {
    title: 'A credential from your wallet',
    lead: 'asks you to share',
    anonymousLead: 'You are asked to share',
    messages: {
      ...ANY_KIND,
      retrieved: 'Review the request in your wallet',
      succeeded: 'Your answer was accepted. You can close this page.',
      failed: 'The request was declined, or the answer was not accepted.',
    },
  },
};

/** Past this length of link, the code needs the whole width of the card to scan. */
const DENSE_FROM = 250;

const STYLE = `
figure { display: grid; gap: .5rem; justify-items: center; }
img { width: min(100%, 16rem); aspect-ratio: 1; border: 1px solid var(--line); border-radius: .75rem; }
img.dense { width: 100%; }
time { white-space: nowrap; }
.phone { display: none; }
@media (pointer: coarse), (max-width: 30rem) {
  .phone { display: revert; }
  .desk { display: none; }
  #open { order: -1; border-color: var(--accent); background: var(--accent); color: var(--on-accent); }
}
`;

// It polls until the stream has proved itself, since a proxy may accept a stream and then hold it back.
const SCRIPT = `
const status = document.querySelector('.status');
const messages = JSON.parse(status.dataset.messages);
const time = document.querySelector('time');
time.textContent = new Date(time.dateTime).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' });

const stream = new EventSource(location.pathname + '/events');
let streaming = false;
let ended = false;

function show({ state, errorCode }) {
  if (ended || state === 'created' || state === status.dataset.state) return;
  status.dataset.state = state;
  status.textContent = messages[errorCode] ?? messages[state];
  ended = state !== 'retrieved';
  document.querySelector('#steps').hidden = ended;
  if (ended) stream.close();
}

stream.onmessage = ({ data }) => {
  streaming = true;
  show(JSON.parse(data));
};
stream.onerror = () => {
  streaming = false;
};

async function poll() {
  const response = await fetch(location.pathname + '/status', { signal: AbortSignal.timeout(10000) });
  if (response.ok) show(await response.json());
  else if (response.status === 404) show({ state: 'failed', errorCode: 'NOT_FOUND' });
}

while (!ended) {
  await new Promise((resolve) => setTimeout(resolve, 2000));
  if (!streaming && !ended && !document.hidden) await poll().catch(() => {});
}
`;

function linkStep({ url, qrCode }: PublicStatus) {
  return html`<div id="link" class="stack">
<figure>
<img src="${qrCode}" class="${url.length > DENSE_FROM && 'dense'}" alt="QR code to scan with your wallet app">
<figcaption class="quiet"><span class="desk">Scan with the wallet app on your phone</span><span class="phone">Or scan with another device</span></figcaption>
</figure>
<a id="open" class="button second" href="${url}">Open your wallet</a>
</div>`;
}

function steps(status: PublicStatus) {
  const { url, digital, pinLength, expiry } = status;
  const iso = expiry.toISOString();
  return html`<div id="steps" class="stack">
${digital && browserStep(status)}
${url && linkStep(status)}
${pinLength !== undefined && html`<p>Have your ${pinLength}-digit PIN ready.</p>`}
<p class="quiet">Valid until <time datetime="${iso}">${iso.slice(0, 16).replace('T', ' ')} UTC</time></p>
<noscript><p class="quiet">Reload this page to see the progress.</p></noscript>
</div>`;
}

/** The page of an offer or a request. Once that has ended, it holds neither the link nor its code. */
export function flowPage(status: PublicStatus): Reply {
  const wording = WORDING[status.kind];
  const { state, errorCode = state, party, description, title = wording.title } = status;
  const messages: Record<string, string> = wording.messages;
  const isOpen = state === 'created' || state === 'retrieved';
  const main = html`<header>
<p class="quiet">${party ? html`<strong><bdi>${party}</bdi></strong> ${wording.lead}` : wording.anonymousLead}</p>
<h1 dir="auto">${title}</h1>
${description && html`<p class="quiet" dir="auto">${description}</p>`}
</header>
<p class="status" role="status" aria-live="polite" data-state="${state}" data-messages="${JSON.stringify(messages)}">${messages[errorCode] ?? messages[state]}</p>
${isOpen && steps(status)}`;
  return htmlPage({
    title,
    main,
    ...(isOpen && { style: STYLE, script: (status.digital ? BROWSER_SCRIPT : '') + SCRIPT }),
  });
}

export function unknownFlowPage(): Reply {
  const main = html`<h1>Nothing here</h1><p class="status" data-state="failed">${ANY_KIND.NOT_FOUND}</p>`;
  return htmlPage({ status: 404, title: 'Nothing here', main });
}
