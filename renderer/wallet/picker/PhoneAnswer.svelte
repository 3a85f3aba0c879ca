<script lang="ts">
  import { onMount } from 'svelte'
  import { PhoneWallet } from '../../login-button/phone-wallet.ts'
  import Button from '../../ui/Button.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import LoginWarning from '../screens/LoginWarning.svelte'
  import { ACCEPTED, type Picker } from './picker.svelte.ts'

  const { picker, offered }: { picker: Picker; offered: () => void } = $props()

  let wallet = $state.raw<PhoneWallet>()
  let busy = $state(false)
  let isUnshared = $state(false)

  onMount(async () => {
    const challenge = picker.ownChallenge
    wallet = challenge && (await PhoneWallet.prepare(challenge.issuer, challenge.id))
    if (wallet) offered()
  })

  async function ask(phone: PhoneWallet): Promise<void> {
    busy = true
    const result = await phone.ask()
    if (result === 'unshared') await phone.renew()
    busy = false
    isUnshared = result === 'unshared'
    const { asker } = phone
    if (result === 'unshared') return
    if (result === 'lost')
      picker.problem = asker.purpose?.action === 'login' ? 'no_login_result' : 'no_verdict'
    else if (result === 'accepted') picker.answered = { asker, outcome: ACCEPTED }
    else picker.answered = { asker, outcome: { admitted: false, reason: result.reason } }
  }
</script>

{#if wallet}
  {@const phone = wallet}
  {#if isUnshared}
    <Notice tone="warning">{m.login_phone_unshared()}</Notice>
  {:else if phone.asker.purpose?.action === 'login'}
    <LoginWarning />
  {/if}
  <Button variant="primary" large disabled={busy} onclick={() => ask(phone)}>{m.login_phone_wallet()}</Button>
{/if}
