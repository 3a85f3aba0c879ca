<script lang="ts">
  import LogOut from '@lucide/svelte/icons/log-out'
  import { onMount, type Snippet } from 'svelte'
  import Brand from './Brand.svelte'
  import Button from './Button.svelte'
  import CentredPage from './CentredPage.svelte'
  import HostNotices from './HostNotices.svelte'
  import { language } from './language.svelte.ts'
  import LanguagePicker from './LanguagePicker.svelte'
  import LoginForm from './LoginForm.svelte'
  import Notice from './Notice.svelte'
  import OwnAccount from './OwnAccount.svelte'
  import { m } from './paraglide/messages.js'
  import CameraButton from './scanner/camera/CameraButton.svelte'
  import { logIn, staff } from './session.svelte.ts'
  import { shell } from './shell.ts'
  import { STAFF_PAGES } from './staff-pages.ts'

  const CHECK_SESSION_EVERY_MS = 3000

  const { page, children }: { page: keyof typeof STAFF_PAGES; children: Snippet } = $props()
  const current = $derived(STAFF_PAGES[page])
  const pages = $derived(Object.values(STAFF_PAGES).filter(({ role }) => staff.can(role)))

  // The kiosk asks for the password to quit.
  onMount(() => shell?.onLeaveRequested(() => location.assign('/kiosk#leave')))

  onMount(() => {
    void staff.refresh()
    const timer = setInterval(() => void staff.refresh(), CHECK_SESSION_EVERY_MS)
    return () => clearInterval(timer)
  })
</script>

<svelte:head><title>{current.label()} · {m.product_name()}</title></svelte:head>

{#if staff.current}
  <header>
    <div class="brand"><Brand /></div>
    <nav aria-label={m.common_pages()}>
      {#each pages as { path, label } (path)}
        <a href={path} aria-current={path === current.path ? 'page' : undefined}>{label()}</a>
      {/each}
    </nav>
    {#if staff.can('door:scan')}<CameraButton />{/if}
    <LanguagePicker />
    <OwnAccount />
    <Button variant="quiet" onclick={() => staff.end()}>
      <LogOut size={18} aria-hidden="true" /><span class="label">{m.common_sign_out()}</span>
    </Button>
  </header>
  {#if staff.can(current.role)}
    {#key language.current}{@render children()}{/key}
    {#if staff.can('guests:read')}<HostNotices />{/if}
  {:else}
    <main><Notice tone="warning">{m.common_error_forbidden()}</Notice></main>
  {/if}
{:else}
  <CentredPage title={current.label()} lead={m.common_login_lead()}>
    <LoginForm onlogin={async (login) => staff.keep(await logIn(login))} />
    <a class="back" href="/kiosk">{m.common_to_kiosk()}</a>
  </CentredPage>
{/if}

<style>
  header {
    display: flex;
    flex-wrap: wrap;
    justify-content: end;
    align-items: center;
    padding: 0.5rem 0.25rem 0.5rem clamp(0.5rem, 3vw, 1.5rem);
    color: #fff;
    background: var(--night);
    box-shadow: inset 0 -3px var(--accent);
    white-space: nowrap;
  }
  header :global(:focus-visible) {
    outline-color: #fff;
  }
  .brand {
    max-width: 26vw;
    margin-right: 1.5rem;
  }
  nav {
    display: flex;
    flex: 1;
    gap: 0.25rem;
  }
  nav a {
    padding: 0.55rem 0.8rem;
    border-radius: var(--radius);
    color: var(--on-night-soft);
    font-weight: 600;
    text-decoration: none;
  }
  nav a:hover,
  nav a[aria-current] {
    color: #fff;
    background: rgb(255 255 255 / 13%);
  }
  main {
    padding: 1.5rem;
  }
  .back {
    justify-self: center;
  }
  /* Buttons keep their icons, and their words for screen readers. */
  @media (width < 68rem) {
    header :global(.label) {
      position: absolute;
      width: 1px;
      overflow: hidden;
      clip-path: inset(50%);
    }
  }
  @media (width < 36rem) {
    header {
      flex-wrap: nowrap;
      font-size: 0.875rem;
    }
    header :global(button),
    nav a {
      padding-inline: clamp(0.3rem, 1.5vw, 0.5rem);
    }
    header :global(div:has(> select) > svg) {
      display: none;
    }
    nav {
      gap: 0;
      min-width: 0;
      overflow: auto;
    }
    .brand {
      display: none;
    }
  }
</style>
