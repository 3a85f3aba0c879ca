<script lang="ts">
  import ShieldAlert from '@lucide/svelte/icons/shield-alert'
  import { m } from '../../ui/paraglide/messages.js'
</script>

<p><ShieldAlert /><span>{m.wallet_login_warning()}</span></p>

<style>
  p {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 0.75rem;
    padding: 0.875rem 1rem;
    border-radius: var(--radius);
    color: var(--warn);
    background: var(--warn-soft);
    font-size: 0.875rem;
    font-weight: 550;
  }
</style>
