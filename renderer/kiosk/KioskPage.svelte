<script lang="ts">
  import { onMount } from 'svelte'
  import type { Login, Session } from '../../shared/access/access.ts'
  import { call } from '../ui/api.ts'
  import CentredPage from '../ui/CentredPage.svelte'
  import { kioskTenant } from '../ui/kiosk-tenant.ts'
  import LoginForm from '../ui/LoginForm.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { kiosk, logIn, logOut, staff } from '../ui/session.svelte.ts'
  import DoorChoice from './DoorChoice.svelte'
  import { faceGuests } from './face-guests.ts'
  import StaffMenu from './StaffMenu.svelte'

  const trying = new URLSearchParams(location.search).has('try') && staff.can('events:manage')
  let starting = $state(true)

  async function becomeKiosk({ token }: Session): Promise<void> {
    kiosk.keep(await call('POST /v1/kiosk-sessions', { token }))
  }

  async function signIn(login: Login): Promise<void> {
    const session = await logIn(login)
    await becomeKiosk(session).finally(() => logOut(session))
  }

  /** Leaves this browser's other kiosk as it is, since that may have a queue in another tab. */
  function openAs(tenant: string): void {
    const address = new URL(location.href)
    address.searchParams.set('tenant', tenant)
    location.replace(address)
  }

  onMount(async () => {
    const session = staff.current
    const tenant = session?.principal.tenant
    if (tenant && kiosk.current && kiosk.current.principal.tenant !== tenant) {
      if (kioskTenant() !== tenant) return openAs(tenant)
      kiosk.end()
    }
    // Staff who come from the desk need not sign in again. If this fails, the login shows.
    const started = !kiosk.current && session ? becomeKiosk(session).catch(() => undefined) : undefined
    if (!trying) faceGuests(started)
    await started
    starting = false
  })
</script>

<svelte:head><title>{m.common_page_kiosk()} · {m.product_name()}</title></svelte:head>

{#if !starting}
  {#if kiosk.current}
    <DoorChoice {trying} />
  {:else}
    <CentredPage title={m.kiosk_login_title()} lead={m.kiosk_login_lead()}>
      <LoginForm onlogin={signIn} />
    </CentredPage>
  {/if}
  <StaffMenu />
{/if}
