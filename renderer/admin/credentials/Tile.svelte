<script lang="ts">
  import type { CredentialConfig, StoredImage } from '../../../shared/issuer/issuance.ts'
  import Button from '../../ui/Button.svelte'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import CredentialCard from '../../ui/CredentialCard.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { route } from '../route.svelte.ts'
  import { previewOf, usualDisplay } from './catalogue.ts'
  import { durationText } from './lifetime.ts'

  interface Props {
    credential: CredentialConfig
    images: StoredImage[]
    onedit: () => void
    ondelete: () => Promise<unknown>
  }

  const { credential, images, onedit, ondelete }: Props = $props()
  const { id, description, lifeTime, keyBinding, statusManagement } = $derived(credential)
  const facts = $derived([
    lifeTime
      ? m.configurations_valid_for({ duration: durationText(lifeTime) })
      : m.configurations_no_expiry(),
    keyBinding && m.configurations_bound(),
    statusManagement && m.configurations_revocable(),
  ])
</script>

<article aria-label={id}>
  <CredentialCard display={previewOf(usualDisplay(credential), id, images)} />
  <div class="about">
    <p><strong>{id}</strong> {description}</p>
    <small>{facts.filter(Boolean).join(' · ')}</small>
  </div>
  <div class="actions">
    <a href="/admin/sessions?{new URLSearchParams({ offer: id })}" onclick={route.follow}>
      {m.configurations_offer()}
    </a>
    <Button onclick={onedit}>{m.configurations_edit()}</Button>
    <ConfirmButton
      variant="plain"
      label={m.configurations_delete()}
      title={m.configurations_delete_title({ name: id })}
      text={m.configurations_delete_text()}
      onconfirm={ondelete}
    />
  </div>
</article>

<style>
  article {
    display: flex;
    flex-direction: column;
    gap: 0.9rem;
    padding: 1rem;
    border-radius: var(--radius-large);
    background: var(--surface);
    box-shadow: var(--shadow);
  }
  .about {
    flex: 1;
    color: var(--ink-soft);
    overflow-wrap: anywhere;
  }
  strong {
    margin-inline-end: 0.3rem;
    color: var(--ink);
  }
  .actions {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem;
  }
  a {
    display: grid;
    flex: 1;
    place-items: center;
    min-height: 2.75rem;
    padding: 0 1rem;
    border-radius: var(--radius);
    color: var(--on-brand);
    background: var(--brand);
    font-weight: 600;
    text-decoration: none;
    white-space: nowrap;
  }
</style>
