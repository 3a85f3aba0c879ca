// On your own site, put the kiosk's public URL here.
const KIOSK = new URL('.', location.href).href.slice(0, -1)

const byId = (id) => document.getElementById(id)

// A real page has the script tag in its HTML. This one makes it, because the key comes from you.
function showButton() {
  const key = new URLSearchParams(location.hash.slice(1)).get('key') ?? ''
  byId('key').value = key
  byId('login').hidden = !key
  byId('result').hidden = true
  if (!key) return

  const script = document.createElement('script')
  script.src = `${KIOSK}/login-button.js`
  script.dataset.apiKey = key
  script.onerror = () => script.after(`The kiosk at ${KIOSK} cannot be reached.`)
  byId('button').replaceChildren(script)
  byId('tag').textContent = `<script src="${script.src}" data-api-key="${key}" async></script>`
}

byId('lock').addEventListener('submit', (event) => {
  event.preventDefault()
  location.hash = new URLSearchParams({ key: byId('key').value.trim() })
})

document.addEventListener('gatehouse-login', ({ detail: { authToken, claims } }) => {
  byId('welcome').textContent = claims.name ? `3. Logged in as ${claims.name}` : '3. Logged in'
  byId('claims').textContent = JSON.stringify(claims, null, 2)
  byId('token').textContent = authToken
  byId('result').hidden = false
  byId('welcome').focus()
  byId('result').scrollIntoView()
})

addEventListener('hashchange', showButton)
showButton()
