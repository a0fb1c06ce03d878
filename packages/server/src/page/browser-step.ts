import type { PublicStatus } from 'trustweave';
import { html, type Markup } from './html-page.js';

/** Hidden until the script has found the API. The request is in the page, since the call must follow the click at once. */
export function browserStep({ digital, origin, url }: PublicStatus): Markup {
  return html`<div id="browser" class="stack" hidden data-origin="${origin}" data-digital="${JSON.stringify(digital)}">
<button id="ask" class="button" type="button">Share from your wallet</button>
<p id="hint" class="quiet" role="alert" hidden></p>
${url && html`<button id="other" class="button second" type="button">Use a QR code or a link</button>`}
</div>
${!url && html`<p id="link" class="quiet">This browser cannot ask your wallet here. Open the page in another one.</p>`}`;
}

// Browsers say yes to any protocol and do not tell a refusal from having no wallet, so the link is offered after either.
// It runs before the page's own script, whose `poll` it calls later.
export const BROWSER_SCRIPT: string = `
const [browser, link, ask, hint, other] = ['browser', 'link', 'ask', 'hint', 'other'].map((id) => document.getElementById(id));

function offerLink() {
  if (!other) return;
  link.hidden = false;
  other.hidden = true;
}

async function share() {
  const digital = JSON.parse(browser.dataset.digital);
  const credential = await navigator.credentials.get({ digital, mediation: 'required' }).catch(() => null);
  if (!credential) return 'Nothing was shared.';
  const response = await fetch(location.pathname + '/response', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ protocol: credential.protocol, data: credential.data }),
    signal: AbortSignal.timeout(60000),
  });
  const { redirectUri } = await response.json();
  if (redirectUri) return location.assign(redirectUri);
  await poll();
  if (!response.ok) return 'The answer was not accepted.';
}

if (globalThis.DigitalCredential && location.origin === browser.dataset.origin) {
  browser.hidden = false;
  link.hidden = true;
  other?.addEventListener('click', offerLink);
  ask.addEventListener('click', async () => {
    ask.disabled = hint.hidden = true;
    const problem = await share().catch(() => 'The answer could not be sent.');
    ask.disabled = false;
    if (!problem) return;
    hint.hidden = false;
    hint.textContent = problem + (other ? ' Try again, or use the code below.' : ' Try again.');
    offerLink();
  });
}
`;
