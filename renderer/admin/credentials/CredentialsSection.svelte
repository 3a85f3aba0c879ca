<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus'
  import Settings from '@lucide/svelte/icons/settings'
  import { onMount } from 'svelte'
  import type { CredentialConfig, LoadedFile, Saved } from '../../../shared/issuer/issuance.ts'
  import Button from '../../ui/Button.svelte'
  import ButtonRow from '../../ui/ButtonRow.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import { readCatalogue } from './catalogue.ts'
  import Editor from './Editor.svelte'
  import FileButton from '../../ui/FileButton.svelte'
  import ImagesCard from './ImagesCard.svelte'
  import IssuanceForm from './IssuanceForm.svelte'
  import { loadFiles } from './load-files.ts'
  import Tile from './Tile.svelte'

  const OUTCOMES = {
    saved: m.configurations_saved,
    unchanged: m.configurations_unchanged,
    refused: m.configurations_refused,
  }

  const resource = new Resource(readCatalogue)
  const refresh = (): Promise<void> => resource.refresh()

  let open = $state.raw<'settings' | { credential?: CredentialConfig }>()
  let outcomes = $state.raw<LoadedFile[]>([])

  function show(view: typeof open, news: LoadedFile[] = []): void {
    open = view
    outcomes = news
    scrollTo(0, 0)
  }

  async function close(saved?: Saved<{ id?: string }>): Promise<void> {
    await refresh()
    show(
      undefined,
      saved && [{ path: saved.id ?? m.configurations_settings(), outcome: 'saved', notes: saved.warnings }],
    )
  }

  async function load(files: File[]): Promise<void> {
    outcomes = await loadFiles(files)
    await refresh()
  }

  async function remove({ id }: CredentialConfig): Promise<void> {
    await staff.call('DELETE /issuer-management/credentials/:id', { id })
    outcomes = []
    await refresh()
  }

  onMount(() => void refresh())
</script>

<Loaded {resource}>
  {#snippet children(catalogue)}
    {#if open === 'settings'}
      <IssuanceForm {catalogue} onclose={close} />
    {:else if open}
      <Editor {catalogue} credential={open.credential} onimages={refresh} onclose={close} />
    {:else}
      <p>{m.configurations_lead()}</p>
      <ButtonRow>
        <Button variant="primary" onclick={() => show({})}>
          <Plus size={18} aria-hidden="true" />{m.configurations_new()}
        </Button>
        <FileButton
          label={m.configurations_load()}
          accept=".json,.png,.jpg,.jpeg,.webp,.svg"
          onfiles={load}
        />
        <Button onclick={() => show('settings')}>
          <Settings size={18} aria-hidden="true" />{m.configurations_settings()}
        </Button>
      </ButtonRow>
      {#each outcomes as { path, outcome, notes }, index (index)}
        <Notice tone={outcome === 'refused' ? 'error' : notes.length > 0 ? 'warning' : 'success'}>
          {OUTCOMES[outcome]({ name: path })}
          {#each notes as note, line (line)}<br />{note}{/each}
        </Notice>
      {/each}
      {#if catalogue.credentials.length === 0}
        <Notice>{m.configurations_none()}</Notice>
      {:else}
        <div>
          {#each catalogue.credentials as credential (credential.id)}
            <Tile
              {credential}
              images={catalogue.images}
              onedit={() => show({ credential })}
              ondelete={() => remove(credential)}
            />
          {/each}
        </div>
      {/if}
      <ImagesCard images={catalogue.images} onchange={refresh} />
    {/if}
  {/snippet}
</Loaded>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(20rem, 100%), 1fr));
    gap: 1.25rem;
  }
</style>
